; Installs for one user, without an administrator. packaging/installer.py compiles it.
; /S installs or uninstalls silently, and /D=FOLDER, last and unquoted, chooses the folder.

Unicode true
; Wine without its 32-bit half runs only a 64-bit installer, which not every NSIS can make.
!if /FileExists "${NSISDIR}/Stubs/lzma_solid-amd64-unicode"
  Target amd64-unicode
!endif
SetCompressor /SOLID lzma
RequestExecutionLevel user
ManifestDPIAware true

!include LogicLib.nsh
!include MUI2.nsh
!include WinVer.nsh

!define NAME "Shift Wizard"
!define WINDOW "$INSTDIR\shiftwizard-window.exe"
!define ENTRY "Software\Microsoft\Windows\CurrentVersion\Uninstall\ShiftWizard"
!define PLAN "ShiftWizard.Plan"
!define WINDOWS_10_1809 17763
!define ASSOCIATIONS_CHANGED 0x08000000

Name "${NAME}"
OutFile "${SETUP}"
InstallDir "$LOCALAPPDATA\Programs\${NAME}"
InstallDirRegKey HKCU "${ENTRY}" InstallLocation
BrandingText "${NAME} ${VERSION}"
VIProductVersion "${VERSION}.0"
VIAddVersionKey ProductName "${NAME}"
VIAddVersionKey ProductVersion "${VERSION}"
VIAddVersionKey FileVersion "${VERSION}"
VIAddVersionKey FileDescription "${NAME} setup"
VIAddVersionKey LegalCopyright "See the folder licences"

!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!define MUI_FINISHPAGE_RUN "${WINDOW}"
; This check box is the only one that the page has to spare.
!define MUI_FINISHPAGE_SHOWREADME
!define MUI_FINISHPAGE_SHOWREADME_TEXT "Add a shortcut to the desktop"
!define MUI_FINISHPAGE_SHOWREADME_FUNCTION AddToDesktop
!define MUI_FINISHPAGE_SHOWREADME_NOTCHECKED
!insertmacro MUI_PAGE_FINISH
!define MUI_UNCONFIRMPAGE_TEXT_TOP "${NAME} will be removed. Your plans and settings stay."
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

; Windows lets nobody write to a program that is running.
!macro RequireClosed PROGRAM
  ${DoWhile} ${FileExists} "$INSTDIR\${PROGRAM}"
    ClearErrors
    FileOpen $0 "$INSTDIR\${PROGRAM}" a
    ${IfNot} ${Errors}
      FileClose $0
      ${Break}
    ${EndIf}
    ${IfNot} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION \
        "${NAME} is open. Save your plan and close it first." /SD IDCANCEL IDRETRY`
      Abort "${NAME} is open, so nothing was changed."
    ${EndIf}
  ${Loop}
!macroend

; By name, and only beside our program: a planner may keep other files in this folder.
!macro RemoveProgram
  !insertmacro RequireClosed shiftwizard-window.exe
  !insertmacro RequireClosed shiftwizard.exe
  ${If} ${FileExists} "${WINDOW}"
  ${OrIf} ${FileExists} "$INSTDIR\_internal\shiftwizard\*.*"
    RMDir /r "$INSTDIR\_internal"
    RMDir /r "$INSTDIR\licences"
  ${EndIf}
  Delete "${WINDOW}"
  Delete "$INSTDIR\shiftwizard.exe"
!macroend

!macro TellExplorer
  System::Call "shell32::SHChangeNotify(i ${ASSOCIATIONS_CHANGED}, i 0, p 0, p 0)"
!macroend

Function .onInit
  ${IfNot} ${AtLeastBuild} ${WINDOWS_10_1809}
    MessageBox MB_ICONSTOP "${NAME} needs Windows 10 (version 1809) or later." /SD IDOK
    Abort
  ${EndIf}
FunctionEnd

Function AddToDesktop
  CreateShortcut "$DESKTOP\${NAME}.lnk" "${WINDOW}"
FunctionEnd

Section
  ; An earlier version's libraries must not mix with these.
  !insertmacro RemoveProgram
  SetOutPath "$INSTDIR"
  File /r "${FILES}"
  WriteUninstaller "$INSTDIR\uninstall.exe"
  ; Version 1.0.0 was installed by Inno Setup, whose uninstaller would remove this one's files.
  Delete "$INSTDIR\unins000.exe"
  Delete "$INSTDIR\unins000.dat"
  DeleteRegKey HKCU "${ENTRY}_is1"

  SetOutPath "$DOCUMENTS"  ; where the shortcuts start the program
  CreateShortcut "$SMPROGRAMS\${NAME}.lnk" "${WINDOW}"
  WriteRegStr HKCU "Software\Classes\.shiftplan" "" "${PLAN}"
  WriteRegStr HKCU "Software\Classes\${PLAN}" "" "${NAME} plan"
  WriteRegStr HKCU "Software\Classes\${PLAN}\DefaultIcon" "" "${WINDOW},0"
  WriteRegStr HKCU "Software\Classes\${PLAN}\shell\open\command" "" '"${WINDOW}" "%1"'
  !insertmacro TellExplorer

  WriteRegStr HKCU "${ENTRY}" DisplayName "${NAME}"
  WriteRegStr HKCU "${ENTRY}" DisplayVersion "${VERSION}"
  WriteRegStr HKCU "${ENTRY}" DisplayIcon "${WINDOW},0"
  WriteRegStr HKCU "${ENTRY}" InstallLocation "$INSTDIR"
  WriteRegStr HKCU "${ENTRY}" UninstallString '"$INSTDIR\uninstall.exe"'
  WriteRegStr HKCU "${ENTRY}" QuietUninstallString '"$INSTDIR\uninstall.exe" /S'
  WriteRegDWORD HKCU "${ENTRY}" NoModify 1
  WriteRegDWORD HKCU "${ENTRY}" NoRepair 1
  SectionGetSize 0 $0
  WriteRegDWORD HKCU "${ENTRY}" EstimatedSize $0
SectionEnd

Section Uninstall
  !insertmacro RemoveProgram
  Delete "$INSTDIR\uninstall.exe"
  RMDir "$INSTDIR"
  Delete "$SMPROGRAMS\${NAME}.lnk"
  Delete "$DESKTOP\${NAME}.lnk"
  ReadRegStr $0 HKCU "Software\Classes\.shiftplan" ""
  ${If} $0 == "${PLAN}"
    DeleteRegKey HKCU "Software\Classes\.shiftplan"
  ${EndIf}
  DeleteRegKey HKCU "Software\Classes\${PLAN}"
  !insertmacro TellExplorer
  DeleteRegKey HKCU "${ENTRY}"
SectionEnd
