Attribute VB_Name = "Millrace"
' Calls services on a Millrace server, with the XML and scripting libraries that come with Windows.
Option Explicit

Private Const PipelineType As String = "application/vnd.millrace.pipeline+xml"

Private ServerUrl As String
Private Login As String

' Call this once, for instance from Workbook_Open.
Public Sub Connect(ByVal Url As String, Optional ByVal User As String, Optional ByVal Password As String)
    ServerUrl = Url
    Login = ""
    If User <> "" Then Login = "Basic " & Base64(User & ":" & Password)
End Sub

Public Function NewRecord() As Object
    Set NewRecord = CreateObject("Scripting.Dictionary")
End Function

' Raises the server's message as an error, numbered vbObjectError + the HTTP status.
Public Function InvokeService(ByVal Path As String, ByVal Pipeline As Object) As Object
    If ServerUrl = "" Then Err.Raise vbObjectError, "Millrace", "Call Millrace.Connect first"
    Dim Request As Object, Http As Object
    Set Request = NewDocument()
    WriteEntries Request.appendChild(Request.createElement("Values")), Pipeline

    Set Http = CreateObject("MSXML2.ServerXMLHTTP.6.0")
    Http.Open "POST", ServerUrl & Path, False
    Http.setRequestHeader "Content-Type", PipelineType & "; charset=utf-8"
    Http.setRequestHeader "Accept", "text/xml"
    If Login <> "" Then Http.setRequestHeader "Authorization", Login
    Http.send Request.XML

    Dim Result As Object
    Set Result = ReadReply(Http.responseText)
    If Http.Status >= 400 Then
        If Not Result.Exists("$error") Then Result.Add "$error", Http.statusText
        Err.Raise vbObjectError + Http.Status, "Millrace", Result("$error")
    End If
    Set InvokeService = Result
End Function

' A path such as "order/lines/2/sku", in which a number picks from a list, counting from 1.
Public Function ValueAt(ByVal Record As Object, ByVal Path As String) As Variant
    Dim Parts() As String, Key As Variant, I As Long
    Parts = Split(Path, "/")
    For I = 0 To UBound(Parts)
        Key = Parts(I)
        If TypeName(Record) = "Collection" Then Key = CLng(Key)
        If I = UBound(Parts) Then
            ValueAt = Record(Key)
        Else
            Set Record = Record(Key)
        End If
    Next
End Function

Private Function NewDocument() As Object
    Set NewDocument = CreateObject("MSXML2.DOMDocument.6.0")
    NewDocument.preserveWhiteSpace = True
End Function

Private Sub WriteEntries(ByVal Parent As Object, ByVal Record As Object)
    Dim Key As Variant
    For Each Key In Record.Keys
        WriteValue(Parent, Record(Key)).setAttribute "name", CStr(Key)
    Next
End Sub

Private Function WriteValue(ByVal Parent As Object, ByVal Value As Variant) As Object
    Dim Element As Object, Item As Variant
    If TypeName(Value) = "Dictionary" Then
        Set Element = Parent.ownerDocument.createElement("record")
        WriteEntries Element, Value
    ElseIf IsList(Value) Then
        Set Element = Parent.ownerDocument.createElement("array")
        For Each Item In Value
            WriteValue Element, Item
        Next
        Element.setAttribute "type", IIf(Element.selectNodes("record").Length > 0, "record", "value")
        Element.setAttribute "depth", IIf(Element.selectNodes("array").Length > 0, "2", "1")
    ElseIf IsNull(Value) Then
        Set Element = Parent.ownerDocument.createElement("null")
    Else
        Set Element = Parent.ownerDocument.createElement("value")
        Element.Text = CStr(Value)
    End If
    Set WriteValue = Parent.appendChild(Element)
End Function

Private Function IsList(ByVal Value As Variant) As Boolean
    If TypeName(Value) = "Range" Then
        IsList = Value.Count > 1
    Else
        IsList = IsArray(Value) Or TypeName(Value) = "Collection"
    End If
End Function

' A body that the flow set itself comes back as "$response".
Private Function ReadReply(ByVal Body As String) As Object
    Dim Reply As Object, Result As Object
    Set Reply = NewDocument()
    Reply.LoadXML Body
    If Reply.selectNodes("/Values").Length = 1 Then
        Set Result = ReadValue(Reply.documentElement)
    Else
        Set Result = NewRecord()
        Result.Add "$response", Body
    End If
    Set ReadReply = Result
End Function

Private Function ReadValue(ByVal Element As Object) As Variant
    Dim Child As Object, Holder As Object, Key As String
    Select Case Element.nodeName
        Case "Values", "record", "object"
            Set Holder = NewRecord()
            For Each Child In Element.selectNodes("*")
                Key = Child.getAttribute("name")
                If Not Holder.Exists(Key) Then Holder.Add Key, ReadValue(Child)
            Next
            Set ReadValue = Holder
        Case "array"
            Set Holder = New Collection
            For Each Child In Element.selectNodes("*[name() != 'column']")
                Holder.Add ReadValue(Child)
            Next
            Set ReadValue = Holder
        Case "null"
            ReadValue = Null
        Case Else
            ReadValue = Element.Text
    End Select
End Function

Private Function Base64(ByVal Plain As String) As String
    Dim Element As Object, Bytes() As Byte
    Bytes = StrConv(Plain, vbFromUnicode)
    Set Element = NewDocument().createElement("login")
    Element.DataType = "bin.base64"
    Element.nodeTypedValue = Bytes
    Base64 = Replace(Element.Text, vbLf, "")
End Function
