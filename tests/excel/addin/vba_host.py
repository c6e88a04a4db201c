"""Runs a workbook's own VBA in LibreOffice, on a computer that the test describes."""

import contextlib
import re
import subprocess
from dataclasses import dataclass, field

import libreoffice
import windows_xlwings
import xlwings
from com_excel import open_book
from pyopenvba import ExcelFile, VBAModuleKind
from pywin32_stand_in import ComError
from stored_cells import OfficeCells

# LibreOffice cannot load xlwings' DLL, so these two stand in for its module and pass each call to the test.
XLWINGS_STAND_IN = """Global testHost As Object
Sub Connect(host)
    Set testHost = host
End Sub
Function XLPy()
    If testHost.callFunction("start_server", Array()) = 0 Then Err.Raise 1000, "xlwings", "timed out"
    Set XLPy = New PythonStandIn
End Function
Function RunPython(code As String)
    RunPython = testHost.callFunction("run_python", Array(code))
End Function
Function ExecuteWindows(IsFrozen As Boolean, command As String, python As String, path As String, arguments As String)
    ExecuteWindows = testHost.callFunction("execute_windows", Array(IsFrozen, command, arguments))
End Function
"""
PYTHON_STAND_IN = """Public Function CallUDF(moduleName, functionName, arguments, Optional book, Optional caller)
    Dim n, m, sent(), answer, block()
    ReDim sent(UBound(arguments))
    For n = 0 To UBound(arguments)
        If IsObject(arguments(n)) Then
            sent(n) = Array(arguments(n).Worksheet.Name, arguments(n).Address)
        ElseIf IsError(arguments(n)) Then
            sent(n) = Array()
        Else
            sent(n) = arguments(n)
        End If
    Next
    answer = testHost.callFunction(functionName, sent)
    CallUDF = answer
    If IsArray(answer) Then
        ReDim block(UBound(answer), UBound(answer(0)))
        For n = 0 To UBound(answer)
            For m = 0 To UBound(answer(0))
                block(n, m) = answer(n)(m)
            Next
        Next
        CallUDF = block
    End If
End Function
"""


# GirderSystem is all that our VBA asks of the operating system.
SYSTEM_STAND_IN = """Function IsMac() As Boolean
    IsMac = testHost.callFunction("is_mac", Array()) = 1
End Function
Sub Tell(ByVal words As String, ByVal icon As Long)
    testHost.callFunction "tell", Array(words)
End Sub
Function IsScreenUpdating() As Boolean
    IsScreenUpdating = True
End Function
Sub ShowWorking(ByVal words As String)
    testHost.callFunction "show", Array(words)
End Sub
Sub ShowReady(ByVal updating As Boolean)
    testHost.callFunction "show", Array(updating)
End Sub
Function IsFile(ByVal fileName As String) As Boolean
    IsFile = testHost.callFunction("is_file", Array(fileName)) = 1
End Function
Function RegisteredPython() As String
    RegisteredPython = testHost.callFunction("registered_python", Array())
End Function
Function CommandPromptIsOff() As Boolean
    CommandPromptIsOff = testHost.callFunction("command_prompt_is_off", Array()) = 1
End Function
Function ExitCodeOf(ByVal commandLine As String) As Long
    Dim code
    code = testHost.callFunction("exit_code_of", Array(commandLine))
    If code < 0 Then Err.Raise 70
    ExitCodeOf = code
End Function
Sub RecalculateAll()
    ThisComponent.calculateAll
End Sub
Function RunAppleScript(ByVal fields As String) As String
    RunAppleScript = testHost.callFunction("run_apple_script", Array(fields))
End Function
"""
FORBIDDEN = -1  # Excel may not start it at all


@dataclass
class Computer:
    """Its methods are what the stand-ins call."""

    pythons: dict = field(default_factory=dict)  # each one's exit status in the trial, by path
    registered: str = ""
    server_starts: bool = True
    no_prompt: bool = False
    mac_home: object = None
    told: list = field(default_factory=list)
    started: list = field(default_factory=list)
    shown: list = field(default_factory=list)  # in the status bar, and then whether the screen is updated
    is_killed: bool = False
    book: object = None  # as Python sees it

    def is_mac(self):
        return float(self.mac_home is not None)

    def tell(self, words):
        self.told.append(words)

    def show(self, state):
        self.shown.append(state)

    def is_file(self, path):
        return float(path in self.pythons)

    def registered_python(self):
        return self.registered

    def command_prompt_is_off(self):
        return float(self.no_prompt)

    def exit_code_of(self, line):
        self.started.append("trial")
        (status,) = (status for path, status in self.pythons.items() if line.startswith(f'cmd.exe /S /C ""{path}" '))
        return float(status)

    def start_server(self):
        self.started.append("server")
        return float(self.server_starts)

    def run_python(self, code):
        self.started.append("macro")
        exec(code, {})
        return 0.0

    def execute_windows(self, is_frozen, python, arguments):
        """xlwings puts the two on a command line, and gives -1 for any exit status but 0."""
        assert is_frozen and python in self.pythons
        return -1.0 if self.is_killed else self.run_python(re.fullmatch(r'-P -c "([^"]*)"', arguments)[1])

    def run_apple_script(self, fields):
        """The shell command that xlwings' AppleScript makes of the six fields, run by a real shell."""
        path, python, code, name, excel, _ = fields.split("|")
        start = f"import xlwings.utils;xlwings.utils.prepare_sys_path('{path}');"
        line = f'{python} -B -u -W ignore -c "{start}{code} " "--wb={name}" "--from_xl=1" "--app={excel}"'
        done = subprocess.run(["sh", "-c", line], env={"HOME": str(self.mac_home)}, capture_output=True)
        return "1" if done.returncode else ""


def _with_stand_ins(path):
    """Returns the module that each of our procedures is in."""
    with ExcelFile(path) as file:
        modules = file.vba_modules()
        for name, text in (("xlwings", XLWINGS_STAND_IN), ("GirderSystem", SYSTEM_STAND_IN)):
            if name in modules:
                file.set_module(name, text.replace("\n", "\r\n"))
        file.set_module(
            "xlwings_udfs", modules["xlwings_udfs"].replace("If TypeOf Application.Caller Is Range Then ", "")
        )
        file.vba_project().delete_module("Dictionary")
        file.vba_project().add_module("PythonStandIn", PYTHON_STAND_IN.replace("\n", "\r\n"), kind=VBAModuleKind.other)
        file.save()
    return {name: home for home, text in modules.items() for name in re.findall(r"(?:Sub|Function) (GX_\w+)", text)}


@contextlib.contextmanager
def running(office, path, computer, monkeypatch):
    """The .xlsm open with its macros on, connected to this process. Gives it, and a way to run a macro."""
    homes = _with_stand_ins(path)
    uno, unohelper = libreoffice.bridge()
    with office.open(path, macros=True, recalculate=False) as document:
        computer.book = open_book(path, OfficeCells(document))
        monkeypatch.setattr(xlwings.Book, "_mock_caller", computer.book, raising=False)

        def argument(sent):
            if not isinstance(sent, tuple):
                return sent
            if not sent:
                return ...
            rows = document.cell(*sent).getDataArray()
            return windows_xlwings.Reference(*([None if value == "" else value for value in each] for each in rows))

        class Host(unohelper.Base, uno.getClass("com.sun.star.sheet.XFunctionAccess")):
            def callFunction(self, name, sent):
                if not name.startswith("GX_"):
                    return getattr(computer, name)(*sent)
                answer = windows_xlwings.call(name, *map(argument, sent))
                return tuple(map(tuple, answer)) if isinstance(answer, list) else answer

        def macro(name, *arguments):
            address = f"vnd.sun.star.script:VBAProject.{name}?language=Basic&location=document"
            return document.component.getScriptProvider().getScript(address).invoke(arguments, (), ())[0]

        def from_python(name, *arguments):
            if name not in homes:
                raise ComError(f"Cannot run the macro '{name}'.")
            return macro(f"{homes[name]}.{name}", *arguments)

        computer.book.com.run_macro = from_python
        macro("xlwings.Connect", Host())
        yield document, macro
