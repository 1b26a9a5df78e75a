; Installs Shiftwright for the current user, so it needs no administrator.
; windows.py defines VERSION, FROZEN (the program's folder), ICON and SETUP (the file to write).

Unicode true
ManifestDPIAware true
RequestExecutionLevel user
SetCompressor lzma

!include FileFunc.nsh
!include Integration.nsh
!include LogicLib.nsh
!include MUI2.nsh
!include WinVer.nsh
!include x64.nsh

!define PROGRAM "$INSTDIR\Shiftwright.exe"
!define CLASSES "Software\Classes"
!define SHOP "Shiftwright.Shop"
!define LISTING "Software\Microsoft\Windows\CurrentVersion\Uninstall\Shiftwright"

Name "Shiftwright"
OutFile "${SETUP}"
InstallDir "$LOCALAPPDATA\Programs\Shiftwright"
BrandingText "Shiftwright ${VERSION}"

VIProductVersion "${VERSION}.0"
VIAddVersionKey ProductName "Shiftwright"
VIAddVersionKey FileDescription "Shiftwright set-up"
VIAddVersionKey FileVersion "${VERSION}"
VIAddVersionKey LegalCopyright ""

!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"
!define MUI_WELCOMEPAGE_TEXT "This installs Shiftwright for you alone. It needs no administrator \
and no internet.$\r$\n$\r$\nIf you have used Shiftwright before, your shops stay as they are."
!define MUI_FINISHPAGE_RUN "${PROGRAM}"
!insertmacro MUI_PAGE_WELCOME
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!define MUI_UNCONFIRMPAGE_TEXT_TOP "Shiftwright will be removed. Your shops and their backups stay."
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

; Windows lets nobody write to a program that is running.
!macro WaitUntilClosed FILE
  ${DoWhile} ${FileExists} "${FILE}"
    ClearErrors
    FileOpen $0 "${FILE}" a
    ${IfNot} ${Errors}
      FileClose $0
      ${Break}
    ${EndIf}
    ${If} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION \
        "Shiftwright is open. Save your work and close it, then try again." /SD IDCANCEL IDCANCEL`
      Abort "Shiftwright is still open. Nothing was changed."
    ${EndIf}
  ${Loop}
!macroend

; Files go by name, so that a shop saved in the program's folder stays.
!macro RemoveProgram
  !insertmacro WaitUntilClosed "${PROGRAM}"
  !insertmacro WaitUntilClosed "$INSTDIR\shiftwright-console.exe"
  Delete "${PROGRAM}"
  Delete "$INSTDIR\shiftwright-console.exe"
  RMDir /r "$INSTDIR\_internal"
  RMDir /r "$LOCALAPPDATA\Shiftwright\Cache"
!macroend

Function .onInit
  ${IfNot} ${RunningX64}
  ${OrIfNot} ${AtLeastWin10}
    MessageBox MB_ICONSTOP "Shiftwright needs 64-bit Windows 10 or later." /SD IDOK
    Abort
  ${EndIf}
FunctionEnd

Section
  ${If} ${FileExists} "${PROGRAM}"
    !insertmacro RemoveProgram
  ${EndIf}
  SetOutPath "$INSTDIR"
  File /r "${FROZEN}\*"
  WriteUninstaller "$INSTDIR\Uninstall.exe"
  CreateShortcut "$SMPROGRAMS\Shiftwright.lnk" "${PROGRAM}"

  WriteRegStr HKCU "${CLASSES}\.shiftwright" "" "${SHOP}"
  WriteRegStr HKCU "${CLASSES}\${SHOP}" "" "Shiftwright shop"
  WriteRegStr HKCU "${CLASSES}\${SHOP}\DefaultIcon" "" "${PROGRAM},0"
  WriteRegStr HKCU "${CLASSES}\${SHOP}\shell\open\command" "" '"${PROGRAM}" "%1"'
  ${NotifyShell_AssocChanged}

  WriteRegStr HKCU "${LISTING}" DisplayName "Shiftwright"
  WriteRegStr HKCU "${LISTING}" DisplayVersion "${VERSION}"
  WriteRegStr HKCU "${LISTING}" DisplayIcon "${PROGRAM},0"
  WriteRegStr HKCU "${LISTING}" InstallLocation "$INSTDIR"
  WriteRegStr HKCU "${LISTING}" UninstallString '"$INSTDIR\Uninstall.exe"'
  WriteRegStr HKCU "${LISTING}" QuietUninstallString '"$INSTDIR\Uninstall.exe" /S'
  WriteRegDWORD HKCU "${LISTING}" NoModify 1
  WriteRegDWORD HKCU "${LISTING}" NoRepair 1
  ${GetSize} "$INSTDIR" "/S=0K" $0 $1 $2
  WriteRegDWORD HKCU "${LISTING}" EstimatedSize $0
SectionEnd

Section Uninstall
  !insertmacro RemoveProgram
  Delete "$INSTDIR\Uninstall.exe"
  RMDir "$INSTDIR"
  Delete "$SMPROGRAMS\Shiftwright.lnk"
  DeleteRegKey HKCU "${CLASSES}\.shiftwright"
  DeleteRegKey HKCU "${CLASSES}\${SHOP}"
  DeleteRegKey HKCU "${LISTING}"
  ${NotifyShell_AssocChanged}
SectionEnd
