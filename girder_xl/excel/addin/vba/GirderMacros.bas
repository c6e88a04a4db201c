Option Explicit

' The buttons of a girder-xl workbook. Each hands over to Python, which reads and writes the sheets.
' On a Mac, RunPython returns at once, so nothing here may depend on Python having finished.

Private Sub RunMacro(ByVal macroName As String)
    RunPython "import girder_xl.excel.addin.macros as macros; macros." & macroName & "()"
End Sub

Public Sub GX_RateBridge()
    RunMacro "rate"
End Sub

Public Sub GX_KeepBaseline()
    RunMacro "keep_baseline"
End Sub

Public Sub GX_ClearBaseline()
    RunMacro "clear_baseline"
End Sub

Public Sub GX_ExportPdf()
    RunMacro "export_pdf"
End Sub

Public Sub GX_AdoptDesign()
    RunMacro "adopt_design"
End Sub

Public Sub GX_SaveLiveForm()
    RunMacro "save_live_form"
End Sub

Public Sub GX_SelfTest()
    Dim verdict As Range
    Set verdict = ThisWorkbook.Names("gx_self_test").RefersToRange
    verdict.Value = "FAIL: Python did not answer. Run girder-xl doctor on this workbook."
    RunMacro "self_test"
    #If Not Mac Then
        verdict.Value = verdict.Value & vbLf & FunctionVerdict()
        MsgBox verdict.Value, vbInformation, "girder-xl self-test"
    #End If
End Sub

' Plate I of the Florida Bridge Load Rating Manual gives 627.8 kip-ft for HS20 on 50 ft.
Private Function FunctionVerdict() As String
    Dim moment As Variant
    FunctionVerdict = "FAIL: the worksheet functions do not work. Run girder-xl doctor on this workbook."
    On Error GoTo failed
    moment = GX_MOMENT("HS20", 50)
    If Abs(moment - 627.8) < 0.1 Then FunctionVerdict = "PASS: the worksheet functions work."
failed:
End Function

' Called from Python, which has no way to set a page header on both Windows and macOS.
Public Sub GX_SetHeader(ByVal sheetNames As String, ByVal headerText As String)
    Dim sheetName As Variant
    For Each sheetName In Split(sheetNames, ":")
        With ThisWorkbook.Worksheets(sheetName).PageSetup
            If .LeftHeader <> headerText Then .LeftHeader = headerText
        End With
    Next sheetName
End Sub

Public Sub GX_Ribbon(control As Object)
    Select Case control.ID
        Case "gxRate": GX_RateBridge
        Case "gxKeep": GX_KeepBaseline
        Case "gxClear": GX_ClearBaseline
        Case "gxPdf": GX_ExportPdf
        Case "gxAdopt": GX_AdoptDesign
        Case "gxLive": GX_SaveLiveForm
        Case "gxTest": GX_SelfTest
    End Select
End Sub

Public Sub Auto_Open()
    #If Not Mac Then
        Dim wasSaved As Boolean
        wasSaved = ThisWorkbook.Saved
        ' The help is a courtesy, and must never stop the workbook from opening.
        On Error Resume Next
        GX_DescribeFunctions
        ThisWorkbook.Saved = wasSaved
    #End If
End Sub
