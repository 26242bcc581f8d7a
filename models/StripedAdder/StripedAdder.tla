---------------------------- MODULE StripedAdder ----------------------------
(* LongAdder on its striped core: a base, and a table of cells that grows  *)
(* when updates collide. One shared access per step. See README.md.        *)
EXTENDS Naturals, Sequences, TLC

CONSTANTS Threads, Operations, MaxCells,
          Calls,  \* a subset of {"add", "sum", "drain"}; "drain" is sumThenReset
          Fault   \* "none", "blind-install", "read-then-zero" or "move-base"

VARIABLES base,
          cells,  \* the content of every cell that was ever shared, by address
          table,  \* the addresses in the current table; <<>> is null
          local,  \* each thread's position and local variables
          left,   \* the calls yet to be made, by any thread
          value   \* ghost: all that was added, less all that drains have taken
vars == <<base, cells, table, local, left, value>>

Idle == [pc |-> "idle", call |-> "none", seen |-> <<>>, at |-> 0, before |-> 0, size |-> 0,
         result |-> 0,
         start |-> 0, quiet |-> FALSE]  \* ghosts of a sum: the value at its start; no write since

Init == /\ base = 0 /\ cells = <<>> /\ table = <<>> /\ value = 0
        /\ local = [t \in Threads |-> Idle]
        /\ left = Operations

At(t, pc) == local[t].pc = pc
Move(t, next) == local' = [local EXCEPT ![t] = next]
\* The step of a thread that writes a part. No sum in progress is quiet after it.
Write(t, next) == local' = [u \in Threads |-> IF u = t THEN next ELSE [local[u] EXCEPT !.quiet = FALSE]]
Begin(t, call) == At(t, "idle") /\ left > 0 /\ call \in Calls /\ left' = left - 1
Retry == [Idle EXCEPT !.pc = "retry"]
GrowTo(size) == [Idle EXCEPT !.pc = "grow", !.size = size]

\* Parts are numbered by address, and the base is part 0.
Part(at) == IF at = 0 THEN base ELSE cells[at]
SetPart(at, n) == IF at = 0 THEN base' = n /\ UNCHANGED cells
                  ELSE cells' = [cells EXCEPT ![at] = n] /\ UNCHANGED base

(* add(1) *)
ReadTable(t) ==
  /\ Begin(t, "add") \/ (At(t, "retry") /\ UNCHANGED left)
  /\ \E at \in IF table = <<>> THEN {0} ELSE {table[i] : i \in DOMAIN table} :  \* any id, any salt
       Move(t, [Idle EXCEPT !.pc = "read", !.at = at, !.size = Len(table)])
  /\ UNCHANGED <<base, cells, table, value>>

ReadPart(t) ==
  /\ At(t, "read")
  /\ Move(t, [local[t] EXCEPT !.pc = "swap", !.before = Part(local[t].at)])
  /\ UNCHANGED <<base, cells, table, left, value>>

SwapPart(t) ==
  /\ At(t, "swap")
  /\ LET me == local[t] IN
       IF Part(me.at) = me.before
       THEN SetPart(me.at, me.before + 1) /\ value' = value + 1 /\ Write(t, Idle)
       ELSE /\ Move(t, CASE me.size = 0 -> GrowTo(1)
                         [] me.size \in 1..MaxCells - 1 -> GrowTo(2 * me.size)
                         [] OTHER -> Retry)
            /\ UNCHANGED <<base, cells, value>>
  /\ UNCHANGED <<table, left>>

GrowRead(t) ==
  /\ At(t, "grow")
  /\ Move(t, IF Len(table) < local[t].size
             THEN [local[t] EXCEPT !.pc = "install", !.seen = table] ELSE Retry)
  /\ UNCHANGED <<base, cells, table, left, value>>

\* The new cells are private until the swap succeeds, so they get their addresses here.
GrowInstall(t) ==
  /\ At(t, "install")
  /\ LET me == local[t]
         fresh == 1..me.size - Len(me.seen)
         moved == IF Fault = "move-base" THEN base ELSE 0
     IN IF table = me.seen \/ Fault = "blind-install"
        THEN /\ table' = me.seen \o [i \in fresh |-> Len(cells) + i]
             /\ cells' = cells \o [i \in fresh |-> IF i = 1 THEN moved ELSE 0]
             /\ base' = base - moved
        ELSE UNCHANGED <<base, cells, table>>
  /\ Move(t, Retry)
  /\ UNCHANGED <<left, value>>

(* sum() and sumThenReset() visit the base, then each cell of the table they find. *)
Visit(me) == IF me.seen = <<>> THEN [me EXCEPT !.pc = "return", !.at = 0]
             ELSE [me EXCEPT !.pc = me.call, !.at = Head(me.seen), !.seen = Tail(me.seen)]
After(me) == IF me.at = 0 THEN [me EXCEPT !.pc = "table"] ELSE Visit(me)
Counted(me) == [me EXCEPT !.result = @ + Part(me.at)]

FoldPart(t) ==
  /\ \/ /\ Begin(t, "sum")
        /\ Move(t, After(Counted([Idle EXCEPT !.call = "sum", !.start = value, !.quiet = TRUE])))
     \/ At(t, "sum") /\ Move(t, After(Counted(local[t]))) /\ UNCHANGED left
  /\ UNCHANGED <<base, cells, table, value>>

Take(t, me) ==
  /\ value' = value - Part(me.at)
  /\ IF Fault = "read-then-zero"
     THEN Write(t, [Counted(me) EXCEPT !.pc = "zero"]) /\ UNCHANGED <<base, cells>>
     ELSE Write(t, After(Counted(me))) /\ SetPart(me.at, 0)

DrainPart(t) ==
  /\ \/ Begin(t, "drain") /\ Take(t, [Idle EXCEPT !.call = "drain"])
     \/ At(t, "drain") /\ Take(t, local[t]) /\ UNCHANGED left
  /\ UNCHANGED table

\* Only with the fault "read-then-zero".
ZeroLate(t) ==
  /\ At(t, "zero") /\ SetPart(local[t].at, 0) /\ Write(t, After(local[t]))
  /\ UNCHANGED <<table, left, value>>

FindCells(t) ==
  /\ At(t, "table") /\ Move(t, Visit([local[t] EXCEPT !.seen = table]))
  /\ UNCHANGED <<base, cells, table, left, value>>

Return(t) == At(t, "return") /\ Move(t, Idle) /\ UNCHANGED <<base, cells, table, left, value>>

Finished == left = 0 /\ (\A t \in Threads : At(t, "idle")) /\ UNCHANGED vars

Next == \/ \E t \in Threads : \/ ReadTable(t) \/ ReadPart(t) \/ SwapPart(t)
                              \/ GrowRead(t) \/ GrowInstall(t)
                              \/ FoldPart(t) \/ DrainPart(t) \/ ZeroLate(t)
                              \/ FindCells(t) \/ Return(t)
        \/ Finished
Spec == Init /\ [][Next]_vars
Alike == Permutations(Threads)

-----------------------------------------------------------------------------
RECURSIVE Total(_)
Total(addresses) == IF addresses = <<>> THEN 0 ELSE cells[Head(addresses)] + Total(Tail(addresses))

Sums == {local[t] : t \in {u \in Threads : At(u, "return") /\ local[u].call = "sum"}}

NothingLost == (\A t \in Threads : ~At(t, "zero")) => base + Total(table) = value
ExactAtRest == \A sum \in Sums : sum.quiet => sum.result = value
SumWithinBounds == \A sum \in Sums : sum.start <= sum.result /\ sum.result <= value
=============================================================================
