# One `freeideal batch` process answers all questions, one line for one line.

FREEIDEAL.stream := fail;
# The GAP process that started the program.
FREEIDEAL.owner := fail;
# Whether a question was sent whose answer has not been read. The next answer would then be the wrong one.
FREEIDEAL.isWaiting := false;
FREEIDEAL.questionCount := 0;

# The number of this process; `fail` if it cannot be had. GAP has no function for it without the package IO.
FREEIDEAL.ProcessNumber := function()
  local file, status;
  file := InputTextFile("/proc/self/stat");
  if file <> fail then
    status := ReadLine(file);
    CloseStream(file);
    return Int(status{[1 .. Position(status, ' ') - 1]});
  elif IsBoundGlobal("IO_getpid") then
    return ValueGlobal("IO_getpid")();
  fi;
  return fail;
end;

FREEIDEAL.Forget := function()
  FREEIDEAL.stream := fail;
  FREEIDEAL.isWaiting := false;
end;

# After a fork, the program still serves the parent. `CloseStream` would end it, so the child only lets go of it.
FREEIDEAL.ForgetInherited := function()
  if FREEIDEAL.stream <> fail and FREEIDEAL.owner <> FREEIDEAL.ProcessNumber() then
    if IsBoundGlobal("IO_close") and not IsClosedStream(FREEIDEAL.stream) then
      ValueGlobal("IO_close")(FileDescriptorOfStream(FREEIDEAL.stream));
    fi;
    FREEIDEAL.Forget();
  fi;
end;

FREEIDEAL.Stop := function()
  local stream;
  FREEIDEAL.ForgetInherited();
  stream := FREEIDEAL.stream;
  FREEIDEAL.Forget();
  if stream <> fail then
    Info(InfoFreeIdeal, 1, "ending the program");
    CloseStream(stream);
  fi;
end;

InstallAtExit(FREEIDEAL.Stop);

# When the user quits from an interrupt, the computation must not go on behind the prompt.
FREEIDEAL.EarlierOnQuit := OnQuit;
MakeReadWriteGlobal("OnQuit");
OnQuit := function()
  if FREEIDEAL.isWaiting then
    FREEIDEAL.Stop();
  fi;
  FREEIDEAL.EarlierOnQuit();
end;
MakeReadOnlyGlobal("OnQuit");

# A saved workspace has no process.
CallAndInstallPostRestore(FREEIDEAL.Forget);

FREEIDEAL.Start := function()
  local found, command;
  found := ReadAsFunction(Filename(DirectoriesPackageLibrary("freeideal", "gap"), "locate.g"))();
  if not IsBound(found.path) then
    ErrorNoReturn("freeideal: ", JoinStringsWithSeparator(found.advice, " "));
  fi;
  Info(InfoFreeIdeal, 1, "starting ", found.path);
  # It shares GAP's terminal, where Ctrl-C would end it, and where it would draw its progress over the prompt.
  command := "trap '' INT; exec \"$0\" batch 2>/dev/null";
  FREEIDEAL.stream := InputOutputLocalProcess(DirectoryCurrent(), "/bin/sh", ["-c", command, found.path]);
  if FREEIDEAL.stream = fail then
    ErrorNoReturn("freeideal: ", found.path, " cannot be started");
  fi;
  FREEIDEAL.owner := FREEIDEAL.ProcessNumber();
end;

# Whether there is something to read, or the end. It waits a tenth of a second at most, so that GAP sees Ctrl-C.
FREEIDEAL.CanRead := function(stream, microseconds)
  return IsClosedStream(stream) or UNIXSelect([FileDescriptorOfStream(stream)], [], [], 0, microseconds) > 0;
end;

# The line that answers a line; `fail` if the program has ended.
FREEIDEAL.Exchange := function(stream, question)
  local answer, part;
  if WriteAll(stream, Concatenation(question, "\n")) = fail then
    return fail;
  fi;
  answer := "";
  repeat
    repeat until FREEIDEAL.CanRead(stream, 100000);
    if IsClosedStream(stream) then
      return fail;
    fi;
    part := ReadAll(stream, 20000);
    if part = fail then
      return fail;
    fi;
    Append(answer, part);
  until Last(answer) = '\n';
  return answer;
end;

# The answer to a request, both as records. It may be an `error`.
FREEIDEAL.Ask := function(request)
  local question, id, answer;
  FREEIDEAL.ForgetInherited();
  # An idle program has nothing to say, unless it has ended.
  if FREEIDEAL.isWaiting or FREEIDEAL.stream <> fail and FREEIDEAL.CanRead(FREEIDEAL.stream, 0) then
    FREEIDEAL.Stop();
  fi;
  if FREEIDEAL.stream = fail then
    FREEIDEAL.Start();
  fi;
  question := FREEIDEAL.ToJson(request);
  # Forked processes count alike, so the id depends on the question too.
  FREEIDEAL.questionCount := FREEIDEAL.questionCount + 1;
  id := Concatenation(String(FREEIDEAL.questionCount), ":", String(CrcString(question)));
  question := Concatenation("{\"id\":\"", id, "\",", question{[2 .. Length(question)]});
  Info(InfoFreeIdeal, 2, "> ", question);
  FREEIDEAL.isWaiting := true;
  answer := FREEIDEAL.Exchange(FREEIDEAL.stream, question);
  if answer = fail then
    FREEIDEAL.Stop();
    ErrorNoReturn("freeideal: the program ended without an answer");
  fi;
  Info(InfoFreeIdeal, 2, "< ", Chomp(answer));
  if not StartsWith(answer, Concatenation("{\"id\": \"", id, "\",")) then
    FREEIDEAL.Stop();
    ErrorNoReturn("freeideal: the program's answer does not belong to this question");
  fi;
  FREEIDEAL.isWaiting := false;
  return FREEIDEAL.FromJson(answer);
end;
