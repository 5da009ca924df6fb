' A workbook remembers the add-in by its full path, which differs on every computer.
Option Explicit
Option Private Module

Sub Relink(ByVal book As Object, ByVal addinPath As String)
    Dim sources As Variant, source As Variant
    On Error GoTo done ' nothing here may disturb the opening of a workbook
    sources = book.LinkSources(xlExcelLinks)
    If Not IsArray(sources) Then Exit Sub
    For Each source In sources
        If LCase$("\" & source) Like "*[\/]soilxl.xlam" And LCase$(source) <> LCase$(addinPath) Then
            Repoint book, source, addinPath
        End If
    Next source
done:
End Sub

' Excel changes no link while a sheet is protected, as the templates are.
Private Sub Repoint(ByVal book As Object, ByVal oldPath As String, ByVal newPath As String)
    Dim sheet As Object, opened As New Collection, entry As Variant, wasSaved As Boolean
    wasSaved = book.Saved
    On Error Resume Next ' a sheet with a password stays protected
    For Each sheet In book.Worksheets
        If sheet.ProtectContents Then
            entry = Array(sheet.Name, sheet.ProtectDrawingObjects, sheet.ProtectScenarios)
            sheet.Unprotect ""
            If Not sheet.ProtectContents Then opened.Add entry
        End If
    Next sheet
    book.ChangeLink oldPath, newPath, xlLinkTypeExcelLinks
    For Each entry In opened
        ProtectAgain book.Worksheets(entry(0)), entry(1), entry(2)
    Next entry
    book.Saved = wasSaved
End Sub

Private Sub ProtectAgain(ByVal sheet As Object, ByVal drawings As Boolean, ByVal scenarios As Boolean)
    With sheet.Protection
        sheet.Protect , drawings, True, scenarios, False, _
            .AllowFormattingCells, .AllowFormattingColumns, .AllowFormattingRows, _
            .AllowInsertingColumns, .AllowInsertingRows, .AllowInsertingHyperlinks, _
            .AllowDeletingColumns, .AllowDeletingRows, _
            .AllowSorting, .AllowFiltering, .AllowUsingPivotTables
    End With
End Sub
