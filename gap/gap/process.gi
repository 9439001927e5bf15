# One `freeideal batch` process answers all questions, one line for one line.

FREEIDEAL.stream := fail;
# Whether a question was sent whose answer has not been read. The next answer would then be the wrong one.
FREEIDEAL.isWaiting := false;

FREEIDEAL.Stop := function()
  local stream;
  stream := FREEIDEAL.stream;
  FREEIDEAL.stream := fail;
  FREEIDEAL.isWaiting := false;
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
CallAndInstallPostRestore(function()
  FREEIDEAL.stream := fail;
  FREEIDEAL.isWaiting := false;
end);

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
  local question, answer;
  # An idle program has nothing to say, unless it has ended.
  if FREEIDEAL.isWaiting or FREEIDEAL.stream <> fail and FREEIDEAL.CanRead(FREEIDEAL.stream, 0) then
    FREEIDEAL.Stop();
  fi;
  if FREEIDEAL.stream = fail then
    FREEIDEAL.Start();
  fi;
  question := FREEIDEAL.ToJson(request);
  Info(InfoFreeIdeal, 2, "> ", question);
  FREEIDEAL.isWaiting := true;
  answer := FREEIDEAL.Exchange(FREEIDEAL.stream, question);
  if answer = fail then
    FREEIDEAL.Stop();
    ErrorNoReturn("freeideal: the program ended without an answer");
  fi;
  FREEIDEAL.isWaiting := false;
  Info(InfoFreeIdeal, 2, "< ", Chomp(answer));
  return FREEIDEAL.FromJson(answer);
end;
