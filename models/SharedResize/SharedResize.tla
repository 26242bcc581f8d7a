---------------------------- MODULE SharedResize ----------------------------
(* ConcurrentHashMap's resize. Each writer makes one update, helps any      *)
(* resize it meets, and grows the table after an insertion. One reader      *)
(* looks up one key. A key is its own hash, and writer t writes value t.    *)
EXTENDS Integers, Sequences, TLC
CONSTANTS Writers, Keys, Initial, ReadKey, FirstLength, Resizes, Stride, Fault

Absent == 0       Old == 9       Pending == -1           \* values and results
Empty == 0        Fwd == -1                              \* other slot contents name a node
Length(g) == FirstLength * 2^g                           \* g counts the doublings
Index(g, k) == k % Length(g)
Slots(g) == 0 .. Length(g) - 1
NodeAt(g, k) == 100 * (g + 1) + k                        \* a first node, or a copy; t names an insertion
Node(k, v, n) == [key |-> k, value |-> v, next |-> n]
ASSUME \A j, k \in Initial : Index(0, j) = Index(0, k) => j = k

VARIABLES table, slot, nodes, locked,   \* current generation; slots; the nodes made so far; held monitors
          resize, claimed, moved,       \* per generation: "none", "elected" or "ready"; the counters
          op, w, result, r,             \* each writer's update, locals and result; the reader's locals
          map                           \* the sequential map
store == <<table, slot, nodes, locked>>
counters == <<resize, claimed, moved>>
vars == <<store, counters, op, w, result, r, map>>

\* A bin is the list that starts at the node in its slot, and has that node's monitor.
RECURSIVE List(_), Find(_, _), Lookup(_, _)
List(n) == IF n = Empty THEN <<>> ELSE <<n>> \o List(nodes[n].next)
Find(n, k) == IF n = Empty \/ nodes[n].key = k THEN n ELSE Find(nodes[n].next, k)
ValueOf(n) == IF n = Empty THEN Absent ELSE nodes[n].value
Lookup(g, k) == LET s == slot[g][Index(g, k)] IN IF s = Fwd THEN Lookup(g + 1, k) ELSE ValueOf(Find(s, k))
Contents == [k \in Keys |-> Lookup(table, k)]

Idle == [pc |-> "table", g |-> 0, bin |-> Empty, rg |-> 0, at |-> 0, end |-> 0, n |-> 0]
Init ==
  /\ map = [k \in Keys |-> IF k \in Initial THEN Old ELSE Absent]
  /\ table = 0 /\ locked = {}
  /\ slot = [g \in 0 .. Resizes |-> [i \in Slots(g) |->
               IF g = 0 /\ \E k \in Initial : Index(0, k) = i
               THEN NodeAt(0, CHOOSE k \in Initial : Index(0, k) = i) ELSE Empty]]
  /\ nodes = [n \in {NodeAt(0, k) : k \in Initial} |-> Node(n % 100, Old, Empty)]
  /\ resize = [g \in 0 .. Resizes |-> "none"]
  /\ claimed = [g \in 0 .. Resizes |-> 0] /\ moved = claimed
  /\ op \in {f \in [Writers -> [key : Keys, put : BOOLEAN]] :      \* writers are interchangeable
               /\ \A t \in Writers : f[t].put \/ f[t].key \in Initial
               /\ \A t, u \in Writers : t < u => f[t].key <= f[u].key}
  /\ w = [t \in Writers |-> Idle] /\ result = [t \in Writers |-> Pending]
  /\ r = [pc |-> "table", key |-> ReadKey, g |-> 0, node |-> Empty, seen |-> {}, ok |-> TRUE]

Pc(t) == IF t \in Writers THEN w[t].pc ELSE "reading"    \* the mapping also asks this of the reader
Key(t) == op[t].key
Value(t) == IF op[t].put THEN t ELSE Absent
Home(t) == Index(w[t].g, Key(t))
Set(t, locals) == w' = [w EXCEPT ![t] = locals]
Go(t, pc) == Set(t, [w[t] EXCEPT !.pc = pc])
Local(t, locals) == Set(t, locals) /\ UNCHANGED <<store, counters, result, map, r>>
Linearize(t, old) ==
  /\ map' = [map EXCEPT ![Key(t)] = Value(t)] /\ result' = [result EXCEPT ![t] = old]
  /\ r' = IF r.pc \in {"slot", "next", "value"} THEN [r EXCEPT !.seen = @ \cup {map'[r.key]}] ELSE r
Silent == UNCHANGED <<result, map, r>>
\* Where a helper goes when it leaves: back to its update, in the next table, or home.
Leave(t) == IF result[t] = Pending THEN [Idle EXCEPT !.pc = "slot", !.g = w[t].g] ELSE [Idle EXCEPT !.pc = "done"]

(* Updates *)
ReadTable(t) == Pc(t) = "table" /\ Local(t, [w[t] EXCEPT !.pc = "slot", !.g = table])
ReadSlot(t) == Pc(t) = "slot" /\ LET s == slot[w[t].g][Home(t)] IN
  CASE s = Fwd -> Local(t, [w[t] EXCEPT !.pc = "join", !.rg = w[t].g, !.g = @ + 1])
    [] s = Empty /\ op[t].put -> Local(t, [w[t] EXCEPT !.pc = "fill"])
    [] s = Empty /\ ~op[t].put -> /\ Linearize(t, Absent) /\ Set(t, [Idle EXCEPT !.pc = "done"])
                                  /\ UNCHANGED <<store, counters>>
    [] OTHER -> Local(t, [w[t] EXCEPT !.pc = "lock", !.bin = s])
FillEmpty(t) == Pc(t) = "fill" /\
  IF slot[w[t].g][Home(t)] # Empty THEN Local(t, [w[t] EXCEPT !.pc = "slot"])
  ELSE /\ slot' = [slot EXCEPT ![w[t].g][Home(t)] = t] /\ nodes' = (t :> Node(Key(t), t, Empty)) @@ nodes
       /\ Linearize(t, Absent) /\ Set(t, [Idle EXCEPT !.pc = "grow"])
       /\ UNCHANGED <<table, locked, counters>>
Lock(t) == /\ Pc(t) \in {"lock", "move-lock"} /\ w[t].bin \notin locked
           /\ locked' = locked \cup {w[t].bin} /\ Go(t, IF Pc(t) = "lock" THEN "owns" ELSE "move-owns")
           /\ Silent /\ UNCHANGED <<table, slot, nodes, counters>>
Target(t) == Find(w[t].bin, Key(t))
Owns(t) == Pc(t) = "owns" /\ Local(t, [w[t] EXCEPT !.pc =
  IF slot[w[t].g][Home(t)] # w[t].bin /\ Fault # "no-recheck" THEN "unlock"
  ELSE IF op[t].put THEN (IF Target(t) = Empty THEN "insert" ELSE "overwrite")
  ELSE IF Target(t) = Empty THEN "miss" ELSE IF Target(t) = w[t].bin THEN "first" ELSE "later"])
Replace(t, s) == slot' = [slot EXCEPT ![w[t].g][Home(t)] = s]
TakesEffect(t) == Linearize(t, ValueOf(Target(t))) /\ Go(t, "unlock") /\ UNCHANGED <<table, locked, counters>>
Before(t) == LET list == List(w[t].bin) IN list[CHOOSE j \in DOMAIN list : nodes[list[j]].next = Target(t)]
Insert(t) == /\ Pc(t) = "insert" /\ nodes' = (t :> Node(Key(t), t, w[t].bin)) @@ nodes
             /\ Replace(t, t) /\ TakesEffect(t)
Overwrite(t) == /\ Pc(t) = "overwrite" /\ nodes' = [nodes EXCEPT ![Target(t)].value = t]
                /\ UNCHANGED slot /\ TakesEffect(t)
RemoveFirst(t) == Pc(t) = "first" /\ Replace(t, nodes[Target(t)].next) /\ UNCHANGED nodes /\ TakesEffect(t)
RemoveLater(t) == /\ Pc(t) = "later" /\ nodes' = [nodes EXCEPT ![Before(t)].next = nodes[Target(t)].next]
                  /\ UNCHANGED slot /\ TakesEffect(t)
Miss(t) == Pc(t) = "miss" /\ UNCHANGED <<slot, nodes>> /\ TakesEffect(t)
Unlock(t) ==
  /\ Pc(t) \in {"unlock", "move-unlock"} /\ locked' = locked \ {w[t].bin}
  /\ Set(t, CASE Pc(t) = "move-unlock" -> [w[t] EXCEPT !.pc = "move", !.bin = Empty]
              [] Pc(t) = "unlock" /\ op[t].put /\ result[t] = Absent -> [Idle EXCEPT !.pc = "grow"]
              [] OTHER -> Leave(t))
  /\ Silent /\ UNCHANGED <<table, slot, nodes, counters>>

(* Starting, joining and leaving a resize. The count is left out, so a table may or may not be crowded. *)
CheckGrowth(t) == Pc(t) = "grow" /\ \E crowded \in {FALSE, table < Resizes} :
  Local(t, IF crowded THEN [w[t] EXCEPT !.pc = "started", !.rg = table] ELSE Leave(t))
ReadStarted(t) == Pc(t) = "started" /\
  Local(t, [w[t] EXCEPT !.pc = IF resize[w[t].rg] = "none" THEN "elect" ELSE "find"])
Elect(t) == Pc(t) = "elect" /\
  IF resize[w[t].rg] # "none" THEN Local(t, [w[t] EXCEPT !.pc = "find"])
  ELSE /\ resize' = [resize EXCEPT ![w[t].rg] = "elected"] /\ Go(t, "announce")
       /\ Silent /\ UNCHANGED <<store, claimed, moved>>
Announce(t) == /\ Pc(t) = "announce" /\ resize' = [resize EXCEPT ![w[t].rg] = "ready"]
               /\ Go(t, "join") /\ Silent /\ UNCHANGED <<store, claimed, moved>>
FindResize(t) == Pc(t) = "find" /\
  Local(t, IF resize[w[t].rg] = "ready" THEN [w[t] EXCEPT !.pc = "join"] ELSE Leave(t))
Join(t) == Pc(t) = "join" /\ LET start == claimed[w[t].rg]   all == Length(w[t].rg) IN
  Local(t, IF start = all /\ Fault # "late-helper" THEN Leave(t)
           ELSE [w[t] EXCEPT !.pc = "claim", !.at = start, !.n = 0,
                             !.end = IF start + Stride < all THEN start + Stride ELSE all])
Claim(t) == Pc(t) = "claim" /\
  IF claimed[w[t].rg] # w[t].at THEN Local(t, [w[t] EXCEPT !.pc = "join"])
  ELSE /\ claimed' = [claimed EXCEPT ![w[t].rg] = w[t].end] /\ Go(t, "move")
       /\ Silent /\ UNCHANGED <<store, resize, moved>>
CountOff(t) ==
  \/ /\ Pc(t) = "move" /\ w[t].at = w[t].end /\ Fault = "lost-count"     \* reads now, writes later
     /\ Local(t, [w[t] EXCEPT !.pc = "count", !.n = @ + moved[w[t].rg]])
  \/ /\ Pc(t) = (IF Fault = "lost-count" THEN "count" ELSE "move") /\ w[t].at = w[t].end
     /\ moved' = [moved EXCEPT ![w[t].rg] = w[t].n + IF Fault = "lost-count" THEN 0 ELSE @]
     /\ Set(t, [w[t] EXCEPT !.at = 0, !.end = 0, !.n = 0,
                            !.pc = IF moved'[w[t].rg] = Length(w[t].rg) THEN "publish" ELSE "join"])
     /\ Silent /\ UNCHANGED <<store, resize, claimed>>
Publish(t) == /\ Pc(t) = "publish" /\ table' = w[t].rg + 1 /\ Go(t, "grow")
              /\ Silent /\ UNCHANGED <<slot, nodes, locked, counters>>

(* Moving one bin *)
Source(t) == slot[w[t].rg][w[t].at]
Forward(t, pc) == /\ slot' = [slot EXCEPT ![w[t].rg][w[t].at] = Fwd]
                  /\ Set(t, [w[t] EXCEPT !.pc = pc, !.at = @ + 1, !.n = @ + 1])
                  /\ Silent /\ UNCHANGED <<table, nodes, locked, counters>>
ReadSource(t) == Pc(t) = "move" /\ w[t].at < w[t].end /\
  Local(t, [w[t] EXCEPT !.bin = Source(t), !.pc = IF Source(t) = Empty THEN "move-empty" ELSE "move-lock"])
ForwardEmpty(t) == Pc(t) = "move-empty" /\
  IF Source(t) = Empty \/ Fault = "blind-forward" THEN Forward(t, "move")
  ELSE Local(t, [w[t] EXCEPT !.pc = "move"])
Half(t, i) == SelectSeq(List(w[t].bin), LAMBDA n : Index(w[t].rg + 1, nodes[n].key) = i)
Upper(t) == w[t].at + Length(w[t].rg)
Destination(t) == IF Pc(t) = "low" THEN w[t].at ELSE Upper(t)
OwnsSource(t) == Pc(t) = "move-owns" /\ Local(t, [w[t] EXCEPT !.pc =
  IF Source(t) # w[t].bin THEN "move-unlock" ELSE IF Half(t, w[t].at) = <<>> THEN "high" ELSE "low"])
\* A bin that moves whole is reused. Otherwise the half is copied, each node in front of the last copy.
CopyHalf(t) == Pc(t) \in {"low", "high"} /\
  LET g == w[t].rg + 1   half == Half(t, Destination(t))   whole == half = List(w[t].bin)
      Copy(j) == IF j = 0 THEN Empty ELSE NodeAt(g, nodes[half[j]].key)
      copies == [n \in {Copy(j) : j \in DOMAIN half} |->
                   LET j == CHOOSE j \in DOMAIN half : Copy(j) = n IN [nodes[half[j]] EXCEPT !.next = Copy(j - 1)]] IN
  /\ slot' = [slot EXCEPT ![g][Destination(t)] = IF whole THEN w[t].bin ELSE Copy(Len(half))]
  /\ nodes' = IF whole THEN nodes ELSE copies @@ nodes
  /\ Go(t, IF whole \/ Pc(t) = "high" THEN "forward" ELSE "high")
  /\ Silent /\ UNCHANGED <<table, locked, counters>>
ForwardBin(t) == Pc(t) = "forward" /\ Forward(t, "move-unlock")

(* The reader. `seen` holds every value that its key has had during the call. *)
Found == IF r.pc = "value" THEN nodes[r.node].value ELSE Absent
Return == r' = [pc |-> "done", key |-> 0, g |-> 0, node |-> Empty, seen |-> {}, ok |-> Found \in r.seen]
Visit(n) == IF n \in {Empty, Fwd} THEN Return
            ELSE r' = [r EXCEPT !.pc = IF nodes[n].key = r.key THEN "value" ELSE "next", !.g = 0, !.node = n]
GetTable == r.pc = "table" /\ r' = [r EXCEPT !.pc = "slot", !.g = table, !.seen = {map[r.key]}]
GetSlot == r.pc = "slot" /\ LET s == slot[r.g][Index(r.g, r.key)] IN
  IF s = Fwd /\ Fault # "no-follow" THEN r' = [r EXCEPT !.g = @ + 1] ELSE Visit(s)
GetNext == r.pc = "next" /\ Visit(nodes[r.node].next)
GetValue == r.pc = "value" /\ Return

Reader == (GetTable \/ GetSlot \/ GetNext \/ GetValue) /\ UNCHANGED <<store, counters, op, w, result, map>>
Writer(t) == /\ \/ ReadTable(t) \/ ReadSlot(t) \/ FillEmpty(t) \/ Lock(t) \/ Owns(t) \/ Unlock(t)
                \/ Insert(t) \/ Overwrite(t) \/ RemoveFirst(t) \/ RemoveLater(t) \/ Miss(t)
                \/ CheckGrowth(t) \/ ReadStarted(t) \/ Elect(t) \/ Announce(t) \/ FindResize(t)
                \/ Join(t) \/ Claim(t) \/ CountOff(t) \/ Publish(t)
                \/ ReadSource(t) \/ ForwardEmpty(t) \/ OwnsSource(t) \/ CopyHalf(t) \/ ForwardBin(t)
             /\ UNCHANGED op
WritersDone == \A t \in Writers : Pc(t) = "done"
WritersNext == (\E t \in Writers : Writer(t)) \/ (WritersDone /\ UNCHANGED vars)
Next == WritersNext \/ Reader
Spec == Init /\ [][Next]_vars
\* The reader changes nothing, so progress is checked without it.
FairSpec == Init /\ [][WritersNext]_vars /\ WF_w(WritersNext)

KeepsEveryKey == Contents = map
ReadIsLinearizable == r.ok
ReaderNeverWaits == r.pc # "done" => ENABLED Reader
NoLateHelper == \A t \in Writers : Pc(t) \in {"move", "move-empty", "move-lock", "low", "high"} =>
                  table = w[t].rg /\ moved[table] < Length(table)
OldTablesAreForwarded == \A g \in 0 .. table - 1 : \A i \in Slots(g) : slot[g][i] = Fwd
Applies(t) == /\ result[t] = Pending /\ result' = [result EXCEPT ![t] = map[Key(t)]]
              /\ map' = [map EXCEPT ![Key(t)] = Value(t)]
RefinesMap == [][\E t \in Writers : Applies(t)]_<<map, result>>
EveryResizeEnds == <>[](WritersDone /\ resize[table] = "none")
=============================================================================
