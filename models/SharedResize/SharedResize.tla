---------------------------- MODULE SharedResize ----------------------------
(* ConcurrentHashMap's resize. Each writer makes one update, helps any      *)
(* resize it meets, and grows the table after an insertion. One reader      *)
(* looks up one key. A key is its own hash, and writer t writes value t.    *)
EXTENDS Integers, FiniteSets
CONSTANTS Writers, Keys, Initial, ReadKey, FirstLength, Resizes, Stride, Fault

Absent == 0       Old == 9       Pending == -1           \* values and results
Empty == 0        Fwd == -1                              \* other slot contents name a bin
Length(g) == FirstLength * 2^g                           \* g counts the doublings
Index(g, k) == k % Length(g)
Slots(g) == 0 .. Length(g) - 1
BinAt(g, i) == 100 * (g + 1) + i                         \* a first bin, or a copy; t names an insertion
Nothing == [k \in Keys |-> Absent]
Only(bin, g, i) == [k \in Keys |-> IF Index(g, k) = i THEN bin[k] ELSE Absent]

VARIABLES table, slot, bins, locked,    \* current generation; slots; each bin's entries; held monitors
          resize, claimed, moved,       \* per generation: "none", "elected" or "ready"; the counters
          op, w, result, r,             \* each writer's update, locals and result; the reader's locals
          map                           \* the sequential map
store == <<table, slot, bins, locked>>
counters == <<resize, claimed, moved>>
vars == <<store, counters, op, w, result, r, map>>

RECURSIVE Lookup(_, _)
Lookup(g, k) == LET s == slot[g][Index(g, k)]
                IN IF s = Fwd THEN Lookup(g + 1, k) ELSE IF s = Empty THEN Absent ELSE bins[s][k]
Contents == [k \in Keys |-> Lookup(table, k)]

Idle == [pc |-> "table", g |-> 0, bin |-> Empty, rg |-> 0, at |-> 0, end |-> 0, n |-> 0]
Init ==
  /\ map = [k \in Keys |-> IF k \in Initial THEN Old ELSE Absent]
  /\ table = 0 /\ locked = {}
  /\ slot = [g \in 0 .. Resizes |-> [i \in Slots(g) |->
               IF g = 0 /\ Only(map, 0, i) # Nothing THEN BinAt(0, i) ELSE Empty]]
  /\ bins = [b \in Writers \cup UNION {{BinAt(g, i) : i \in Slots(g)} : g \in 0 .. Resizes} |->
               IF b \div 100 = 1 THEN Only(map, 0, b % 100) ELSE Nothing]
  /\ resize = [g \in 0 .. Resizes |-> "none"]
  /\ claimed = [g \in 0 .. Resizes |-> 0] /\ moved = claimed
  /\ op \in {f \in [Writers -> [key : Keys, put : BOOLEAN]] :      \* writers are interchangeable
               /\ \A t \in Writers : f[t].put \/ f[t].key \in Initial
               /\ \A t, u \in Writers : t < u => f[t].key <= f[u].key}
  /\ w = [t \in Writers |-> Idle] /\ result = [t \in Writers |-> Pending]
  /\ r = [pc |-> "table", key |-> ReadKey, g |-> 0, bin |-> Empty, seen |-> {}, ok |-> TRUE]

Key(t) == op[t].key
Value(t) == IF op[t].put THEN t ELSE Absent
Home(t) == Index(w[t].g, Key(t))
Set(t, locals) == w' = [w EXCEPT ![t] = locals]
Go(t, pc) == Set(t, [w[t] EXCEPT !.pc = pc])
Local(t, locals) == Set(t, locals) /\ UNCHANGED <<store, counters, result, map, r>>
Linearize(t, old) ==
  /\ map' = [map EXCEPT ![Key(t)] = Value(t)] /\ result' = [result EXCEPT ![t] = old]
  /\ r' = IF r.pc \in {"slot", "bin"} THEN [r EXCEPT !.seen = @ \cup {map'[r.key]}] ELSE r
Silent == UNCHANGED <<result, map, r>>
\* Where a helper goes when it leaves: back to its update, in the next table, or home.
Leave(t) == IF result[t] = Pending THEN [Idle EXCEPT !.pc = "slot", !.g = w[t].g] ELSE [Idle EXCEPT !.pc = "done"]

(* Updates *)
ReadTable(t) == w[t].pc = "table" /\ Local(t, [w[t] EXCEPT !.pc = "slot", !.g = table])
ReadSlot(t) == w[t].pc = "slot" /\ LET s == slot[w[t].g][Home(t)] IN
  CASE s = Fwd -> Local(t, [w[t] EXCEPT !.pc = "join", !.rg = w[t].g, !.g = @ + 1])
    [] s = Empty /\ op[t].put -> Local(t, [w[t] EXCEPT !.pc = "fill"])
    [] s = Empty /\ ~op[t].put -> /\ Linearize(t, Absent) /\ Set(t, [Idle EXCEPT !.pc = "done"])
                                  /\ UNCHANGED <<store, counters>>
    [] OTHER -> Local(t, [w[t] EXCEPT !.pc = "lock", !.bin = s])
FillEmpty(t) == w[t].pc = "fill" /\
  IF slot[w[t].g][Home(t)] # Empty THEN Local(t, [w[t] EXCEPT !.pc = "slot"])
  ELSE /\ slot' = [slot EXCEPT ![w[t].g][Home(t)] = t] /\ bins' = [bins EXCEPT ![t][Key(t)] = t]
       /\ Linearize(t, Absent) /\ Set(t, [Idle EXCEPT !.pc = "grow"])
       /\ UNCHANGED <<table, locked, counters>>
Lock(t) == /\ w[t].pc \in {"lock", "move-lock"} /\ w[t].bin \notin locked
           /\ locked' = locked \cup {w[t].bin} /\ Go(t, IF w[t].pc = "lock" THEN "owns" ELSE "move-owns")
           /\ Silent /\ UNCHANGED <<table, slot, bins, counters>>
Owns(t) == w[t].pc = "owns" /\ Local(t, [w[t] EXCEPT !.pc =
  IF slot[w[t].g][Home(t)] = w[t].bin \/ Fault = "no-recheck" THEN "write" ELSE "unlock"])
Write(t) == w[t].pc = "write" /\
  LET b == w[t].bin   after == [bins[b] EXCEPT ![Key(t)] = Value(t)]
      Replace(s) == slot' = [slot EXCEPT ![w[t].g][Home(t)] = s] IN
  /\ CASE op[t].put /\ bins[b][Key(t)] = Absent -> Replace(t) /\ bins' = [bins EXCEPT ![t] = after]
       [] after = Nothing -> Replace(Empty) /\ UNCHANGED bins
       [] OTHER -> bins' = [bins EXCEPT ![b] = after] /\ UNCHANGED slot
  /\ Linearize(t, bins[b][Key(t)]) /\ Go(t, "unlock") /\ UNCHANGED <<table, locked, counters>>
Unlock(t) ==
  /\ w[t].pc \in {"unlock", "move-unlock"} /\ locked' = locked \ {w[t].bin}
  /\ Set(t, CASE w[t].pc = "move-unlock" -> [w[t] EXCEPT !.pc = "move", !.bin = Empty]
              [] w[t].pc = "unlock" /\ op[t].put /\ result[t] = Absent -> [Idle EXCEPT !.pc = "grow"]
              [] OTHER -> Leave(t))
  /\ Silent /\ UNCHANGED <<table, slot, bins, counters>>

(* Starting, joining and leaving a resize *)
CheckGrowth(t) == w[t].pc = "grow" /\
  Local(t, IF table < Resizes THEN [w[t] EXCEPT !.pc = "elect", !.rg = table] ELSE Leave(t))
Elect(t) == w[t].pc = "elect" /\
  IF resize[w[t].rg] # "none" THEN Local(t, [w[t] EXCEPT !.pc = "find"])
  ELSE /\ resize' = [resize EXCEPT ![w[t].rg] = "elected"] /\ Go(t, "announce")
       /\ Silent /\ UNCHANGED <<store, claimed, moved>>
Announce(t) == /\ w[t].pc = "announce" /\ resize' = [resize EXCEPT ![w[t].rg] = "ready"]
               /\ Go(t, "join") /\ Silent /\ UNCHANGED <<store, claimed, moved>>
FindResize(t) == w[t].pc = "find" /\
  Local(t, IF resize[w[t].rg] = "ready" THEN [w[t] EXCEPT !.pc = "join"] ELSE Leave(t))
Join(t) == w[t].pc = "join" /\ LET start == claimed[w[t].rg]   all == Length(w[t].rg) IN
  Local(t, IF start = all /\ Fault # "late-helper" THEN Leave(t)
           ELSE [w[t] EXCEPT !.pc = "claim", !.at = start, !.n = 0,
                             !.end = IF start + Stride < all THEN start + Stride ELSE all])
Claim(t) == w[t].pc = "claim" /\
  IF claimed[w[t].rg] # w[t].at THEN Local(t, [w[t] EXCEPT !.pc = "join"])
  ELSE /\ claimed' = [claimed EXCEPT ![w[t].rg] = w[t].end] /\ Go(t, "move")
       /\ Silent /\ UNCHANGED <<store, resize, moved>>
CountOff(t) ==
  \/ /\ w[t].pc = "move" /\ w[t].at = w[t].end /\ Fault = "lost-count"     \* reads now, writes later
     /\ Local(t, [w[t] EXCEPT !.pc = "count", !.n = @ + moved[w[t].rg]])
  \/ /\ w[t].pc = (IF Fault = "lost-count" THEN "count" ELSE "move") /\ w[t].at = w[t].end
     /\ moved' = [moved EXCEPT ![w[t].rg] = w[t].n + IF Fault = "lost-count" THEN 0 ELSE @]
     /\ Set(t, [w[t] EXCEPT !.at = 0, !.end = 0, !.n = 0,
                            !.pc = IF moved'[w[t].rg] = Length(w[t].rg) THEN "publish" ELSE "join"])
     /\ Silent /\ UNCHANGED <<store, resize, claimed>>
Publish(t) == /\ w[t].pc = "publish" /\ table' = w[t].rg + 1 /\ Go(t, "grow")
              /\ Silent /\ UNCHANGED <<slot, bins, locked, counters>>

(* Moving one bin *)
Source(t) == slot[w[t].rg][w[t].at]
Forward(t, pc) == /\ slot' = [slot EXCEPT ![w[t].rg][w[t].at] = Fwd]
                  /\ Set(t, [w[t] EXCEPT !.pc = pc, !.at = @ + 1, !.n = @ + 1])
                  /\ Silent /\ UNCHANGED <<table, bins, locked, counters>>
ReadSource(t) == w[t].pc = "move" /\ w[t].at < w[t].end /\
  Local(t, [w[t] EXCEPT !.bin = Source(t), !.pc = IF Source(t) = Empty THEN "move-empty" ELSE "move-lock"])
ForwardEmpty(t) == w[t].pc = "move-empty" /\
  IF Source(t) = Empty \/ Fault = "blind-forward" THEN Forward(t, "move")
  ELSE Local(t, [w[t] EXCEPT !.pc = "move"])
OwnsSource(t) == w[t].pc = "move-owns" /\
  Local(t, [w[t] EXCEPT !.pc = IF Source(t) = w[t].bin THEN "low" ELSE "move-unlock"])
CopyHalf(t) == w[t].pc \in {"low", "high"} /\
  LET g == w[t].rg + 1   i == w[t].at + IF w[t].pc = "low" THEN 0 ELSE Length(w[t].rg)
      b == w[t].bin      half == Only(bins[b], g, i)
      s == IF half = Nothing THEN Empty ELSE IF half = bins[b] THEN b ELSE BinAt(g, i) IN
  /\ slot' = [slot EXCEPT ![g][i] = s]
  /\ bins' = IF s = BinAt(g, i) THEN [bins EXCEPT ![s] = half] ELSE bins
  /\ Go(t, IF w[t].pc = "low" THEN "high" ELSE "forward")
  /\ Silent /\ UNCHANGED <<table, locked, counters>>
ForwardBin(t) == w[t].pc = "forward" /\ Forward(t, "move-unlock")

(* The reader. `seen` holds every value that its key has had during the call. *)
Return(v) == r' = [pc |-> "done", key |-> 0, g |-> 0, bin |-> Empty, seen |-> {}, ok |-> v \in r.seen]
GetTable == r.pc = "table" /\ r' = [r EXCEPT !.pc = "slot", !.g = table, !.seen = {map[r.key]}]
GetSlot == r.pc = "slot" /\ LET s == slot[r.g][Index(r.g, r.key)] IN
  CASE s = Fwd /\ Fault # "no-follow" -> r' = [r EXCEPT !.g = @ + 1]
    [] s > 0 -> r' = [r EXCEPT !.pc = "bin", !.g = 0, !.bin = s]
    [] OTHER -> Return(Absent)
GetValue == r.pc = "bin" /\ Return(bins[r.bin][r.key])

Reader == (GetTable \/ GetSlot \/ GetValue) /\ UNCHANGED <<store, counters, op, w, result, map>>
Writer(t) == /\ \/ ReadTable(t) \/ ReadSlot(t) \/ FillEmpty(t) \/ Lock(t) \/ Owns(t) \/ Write(t) \/ Unlock(t)
                \/ CheckGrowth(t) \/ Elect(t) \/ Announce(t) \/ FindResize(t) \/ Join(t) \/ Claim(t)
                \/ ReadSource(t) \/ ForwardEmpty(t) \/ OwnsSource(t) \/ CopyHalf(t) \/ ForwardBin(t)
                \/ CountOff(t) \/ Publish(t)
             /\ UNCHANGED op
WritersDone == \A t \in Writers : w[t].pc = "done"
WritersNext == (\E t \in Writers : Writer(t)) \/ (WritersDone /\ UNCHANGED vars)
Spec == Init /\ [][WritersNext \/ Reader]_vars
\* The reader changes nothing, so progress is checked without it.
FairSpec == Init /\ [][WritersNext]_vars /\ WF_w(WritersNext)

KeepsEveryKey == Contents = map
ReadIsLinearizable == r.ok
ReaderNeverWaits == r.pc # "done" => ENABLED Reader
NoLateHelper == \A t \in Writers : w[t].pc \in {"move", "move-empty", "move-lock", "low"} =>
                  table = w[t].rg /\ moved[table] < Length(table)
OldTablesAreForwarded == \A g \in 0 .. table - 1 : \A i \in Slots(g) : slot[g][i] = Fwd
Applies(t) == /\ result[t] = Pending /\ result' = [result EXCEPT ![t] = map[Key(t)]]
              /\ map' = [map EXCEPT ![Key(t)] = Value(t)]
RefinesMap == [][\E t \in Writers : Applies(t)]_<<map, result>>
EveryResizeEnds == <>[](WritersDone /\ resize[table] = "none")
=============================================================================
