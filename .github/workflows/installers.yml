# Builds the installer on each system, installs it there, and smoke-tests what was installed.
name: Installers

on:
  push:
    tags: ["v*"]
  pull_request:
    paths: ["installer/**", "pyproject.toml", ".github/workflows/installers.yml"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  installer:
    strategy:
      fail-fast: false
      matrix:
        # The oldest Ubuntu, because a .deb needs the C library that it was built on, or a newer one.
        system: [ubuntu-22.04, windows-latest, macos-latest, macos-15-intel]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"

      - name: Install NSIS
        if: runner.os == 'Windows'
        run: choco install nsis --yes --no-progress

      - name: Build
        run: python installer/start.py bundle

      - name: Install and try the .deb
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install -y ./dist/*.deb xvfb
          xvfb-run -s "-screen 0 1366x768x24" python installer/smoke.py shiftwright --pictures build/pictures

      - name: Install, try and remove the Windows program
        if: runner.os == 'Windows'
        shell: pwsh
        run: |
          $folder = "$env:LOCALAPPDATA\Programs\Shiftwright"
          $setup = Start-Process (Get-Item dist\*-setup.exe).FullName /S -Wait -PassThru
          if ($setup.ExitCode) { throw "The installer failed." }
          python installer/smoke.py "$folder\shiftwright-console.exe" --pictures build/pictures
          if ($LASTEXITCODE) { throw "The smoke test failed." }
          Start-Process "$folder\Uninstall.exe" /S -Wait
          if (Test-Path "$folder\Shiftwright.exe") { throw "The program was not removed." }

      - name: Install and try the macOS program
        if: runner.os == 'macOS'
        run: |
          hdiutil attach dist/*.dmg -mountpoint build/image -nobrowse
          ditto build/image/Shiftwright.app /Applications/Shiftwright.app
          hdiutil detach build/image
          python installer/smoke.py /Applications/Shiftwright.app/Contents/MacOS/shiftwright --pictures build/pictures

      - uses: actions/upload-artifact@v4
        with:
          name: installer-${{ matrix.system }}
          path: dist/*
          if-no-files-found: error

      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: pictures-${{ matrix.system }}
          path: build/pictures
