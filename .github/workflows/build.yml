name: Test and build

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  linux:
    # A bundle runs on systems at least as new as the one that built it.
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: bash .ci/run
      - run: python packaging/run.py bundle
      - name: Install the package and test it
        run: |
          sudo apt-get install -y ./dist/shiftwizard_*.deb
          shiftwizard self-test
      - uses: actions/upload-artifact@v4
        with:
          name: linux
          path: |
            dist/*.deb
            dist/*.tar.gz
          if-no-files-found: error

  windows:
    runs-on: windows-latest
    timeout-minutes: 60
    env:
      QT_QPA_FONTDIR: C:\Windows\Fonts # offscreen, Qt finds no fonts by itself
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: python packaging/run.py test
      - run: choco install nsis --no-progress -y
      - run: python packaging/run.py bundle
      - name: Install the program, test it and uninstall it
        run: python packaging/try_installer.py (Get-Item dist\*-setup.exe)
      - uses: actions/upload-artifact@v4
        with:
          name: windows
          path: |
            dist/*-setup.exe
            dist/*.zip
          if-no-files-found: error
