; Recordings are ours alone. Site files end in .json, so IO Desk only joins their "Open with" list.
!macro AssociateKind id name
    WriteRegStr SHCTX "Software\Classes\${id}" "" "${name}"
    WriteRegStr SHCTX "Software\Classes\${id}\DefaultIcon" "" "$INSTDIR\bin\iodesk.exe,0"
    WriteRegStr SHCTX "Software\Classes\${id}\shell\open\command" "" '"$INSTDIR\bin\iodesk.exe" "%1"'
!macroend

!macro TellExplorer
    System::Call "shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)"
!macroend

!macro AssociateFiles
    !insertmacro AssociateKind IODesk.Recording "IO Desk recording"
    !insertmacro AssociateKind IODesk.Site "IO Desk site"
    WriteRegStr SHCTX "Software\Classes\.iorec" "" IODesk.Recording
    WriteRegStr SHCTX "Software\Classes\.json\OpenWithProgids" IODesk.Site ""
    !insertmacro TellExplorer
!macroend

!macro DissociateFiles
    DeleteRegValue SHCTX "Software\Classes\.json\OpenWithProgids" IODesk.Site
    DeleteRegKey SHCTX "Software\Classes\.iorec"
    DeleteRegKey SHCTX "Software\Classes\IODesk.Site"
    DeleteRegKey SHCTX "Software\Classes\IODesk.Recording"
    !insertmacro TellExplorer
!macroend
