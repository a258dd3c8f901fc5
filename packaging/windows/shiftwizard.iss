; Installs for one user, without an administrator. `python packaging/run.py bundle` compiles it.

#ifndef Version
  #error Give the version as /DVersion=1.2.3
#endif
#define Window "{app}\shiftwizard-window.exe"

[Setup]
AppId=ShiftWizard
AppName=Shift Wizard
AppVersion={#Version}
VersionInfoVersion={#Version}
SourceDir=..\..
OutputDir=dist
OutputBaseFilename=shiftwizard-{#Version}-windows-setup
SetupIconFile=build\icon.ico
UninstallDisplayIcon={#Window}
PrivilegesRequired=lowest
DefaultDirName={autopf}\Shift Wizard
DisableProgramGroupPage=yes
ArchitecturesAllowed=x64compatible
ArchitecturesInstallIn64BitMode=x64compatible
MinVersion=10.0.17763
ChangesAssociations=yes
SolidCompression=yes
WizardStyle=modern

[Tasks]
Name: desktopicon; Description: "{cm:CreateDesktopIcon}"; Flags: unchecked

[InstallDelete]
; An earlier version's libraries must not mix with these.
Type: filesandordirs; Name: "{app}\_internal"

[Files]
Source: "dist\shiftwizard\*"; DestDir: "{app}"; Flags: recursesubdirs ignoreversion

[Icons]
Name: "{autoprograms}\Shift Wizard"; Filename: "{#Window}"
Name: "{autodesktop}\Shift Wizard"; Filename: "{#Window}"; Tasks: desktopicon

[Registry]
Root: HKA; Subkey: "Software\Classes\.shiftplan"; ValueType: string; ValueData: "ShiftWizard.Plan"; Flags: uninsdeletevalue uninsdeletekeyifempty
Root: HKA; Subkey: "Software\Classes\ShiftWizard.Plan"; ValueType: string; ValueData: "Shift Wizard plan"; Flags: uninsdeletekey
Root: HKA; Subkey: "Software\Classes\ShiftWizard.Plan\DefaultIcon"; ValueType: string; ValueData: "{#Window},0"
Root: HKA; Subkey: "Software\Classes\ShiftWizard.Plan\shell\open\command"; ValueType: string; ValueData: """{#Window}"" ""%1"""

[Run]
Filename: "{#Window}"; Description: "{cm:LaunchProgram,Shift Wizard}"; Flags: nowait postinstall skipifsilent
