' Carries a call from a cell to Python, and its result back.
Option Explicit
Option Private Module

Private Const PAUSE As Single = 5 ' seconds between tries to start Python, so a full sheet fails quickly

Private server As Object
Private hasFailed As Boolean
Private failedAt As Single
Private userWasTold As Boolean

Function CallSoilxl(ByVal functionName As String, ByVal arguments As Variant) As Variant
    Dim result As Variant, why As String
    If Not server Is Nothing Then why = Ask(functionName, arguments, result)
    If server Is Nothing Then why = Connect() ' for the first time, or because Python has died
    If IsEmpty(result) And why = "" Then why = Ask(functionName, arguments, result)
    If why = "" Then
        CallSoilxl = WithRealErrors(result)
    Else
        TellOnce why
        CallSoilxl = CVErr(xlErrName)
    End If
End Function

' Values cross to Python many times faster than a Range. A skipped argument stays Missing, a blank
' cell Empty and an error an error.
Function ValuesOf(Optional argument As Variant) As Variant
    If Not IsObject(argument) Then
        ValuesOf = argument
    ElseIf argument.Areas.Count > 1 Then
        ValuesOf = CVErr(xlErrValue) ' Value2 would quietly keep only the first area
    ElseIf argument.Rows.Count = argument.Worksheet.Rows.Count Then
        With argument.Worksheet.UsedRange ' whole columns end one row past the last in use
            ValuesOf = argument.Resize(Application.Min(.Row + .Rows.Count, argument.Rows.Count)).Value2
        End With
    Else
        ValuesOf = argument.Value2
    End If
End Function

' Ask and Connect return why they failed, or nothing.
Private Function Ask(functionName As String, arguments As Variant, result As Variant) As String
    On Error GoTo failed
    result = server.CallUDF("soilxl.udfs", functionName, arguments)
    Exit Function
failed:
    Ask = Err.Description & " (error " & Err.Number & ")"
    Set server = Nothing
End Function

Private Function Connect() As String
    If hasFailed And Abs(Timer - failedAt) < PAUSE Then
        Connect = "Python did not start."
        Exit Function
    End If
    On Error GoTo failed
    Set server = XLPy()
    Exit Function
failed:
    Connect = "Python did not start. " & Err.Description
    hasFailed = True
    failedAt = Timer
End Function

Private Sub TellOnce(why As String)
    If userWasTold Or Not Application.DisplayAlerts Then Exit Sub
    userWasTold = True
    MsgBox "The soil-stress functions cannot calculate, and show #NAME?. " & _
        "Run 'soilxl doctor' for the fix, then press Ctrl+Alt+F9." & vbLf & vbLf & Left$(why, 700), _
        vbExclamation, "soilxl"
End Sub

' Python can only send a refusal as text, such as "#NUM! z must not be negative".
Private Function WithRealErrors(result As Variant) As Variant
    Dim r As Long, c As Long
    If Not IsArray(result) Then
        result = AsError(result)
    ElseIf IsOneRow(result) Then
        For c = LBound(result) To UBound(result)
            result(c) = AsError(result(c))
        Next c
    Else
        For r = LBound(result, 1) To UBound(result, 1)
            For c = LBound(result, 2) To UBound(result, 2)
                If VarType(result(r, c)) = vbString Then result(r, c) = AsError(result(r, c))
            Next c
        Next r
    End If
    WithRealErrors = result
End Function

Private Function AsError(ByVal cell As Variant) As Variant
    Dim number As Long
    If VarType(cell) = vbString Then number = ErrorNumber(Split(cell & " ", " ")(0))
    If number = 0 Then AsError = cell Else AsError = CVErr(number)
End Function

Private Function IsOneRow(values As Variant) As Boolean
    IsOneRow = True
    On Error GoTo hasOneDimension
    IsOneRow = UBound(values, 2) < LBound(values, 2)
hasOneDimension:
End Function

' The next two take the place of xlwings's own, which let any workbook or its folder choose the
' program to run, and which wait two minutes for a Python that has already failed.
Function XLPyCommand() As String
    XLPyCommand = """" & PythonPath() & """ -P -c ""import xlwings; xlwings.serve('$(CLSID)')"""
End Function

Function GetConfig(key As String, Optional fallback As String = "", Optional source As String = "") As Variant
    ' xlwings now uses this setting only to look for its DLL in the same folder.
    If key = "INTERPRETER_WIN" Then GetConfig = DllFolder() & "\python.exe" Else GetConfig = fallback
End Function
