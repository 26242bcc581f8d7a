---------------------------- MODULE ChaseLevDeque ----------------------------
(* WorkStealingDeque: one owner, some thieves, growth, and cleared slots.     *)
(* With Buffered, the owner's writes wait in a store buffer, as on x86.       *)
EXTENDS Integers, Sequences, TLC

CONSTANTS Thieves, OwnerCalls, StealsEach, Buffered, Fault

VARIABLES memory,   \* location -> value. A slot holds an element, Null, or -a for Moved to array a
          buffer,   \* the owner's writes that have not reached memory, oldest first
          lengths,  \* the length of each array made so far
          local,    \* each thread's place and local variables
          items     \* ghost: the sequential deque, oldest first
vars == <<memory, buffer, lengths, local, items>>

Owner == "owner"
Null == 0
Top == <<"top", 0, 0>>
Bottom == <<"bottom", 0, 0>>
Slots == <<"slots", 0, 0>>
Slot(array, index) == <<"slot", array, index % lengths[array]>>
Between(calls) == [pc |-> "idle", calls |-> calls, index |-> 0, array |-> 0, moving |-> 0, found |-> 0, owed |-> 0]

Init == /\ memory = (Top :> 0) @@ (Bottom :> 0) @@ (Slots :> 1)
        /\ buffer = <<>> /\ lengths = <<2>> /\ items = <<>>
        /\ local = [t \in Thieves |-> Between(StealsEach)] @@ (Owner :> Between(OwnerCalls))

Load(at) == IF at \in DOMAIN memory THEN memory[at] ELSE Null
With(at, value) == [l \in (DOMAIN memory \cup {at}) \ (IF value = Null /\ at[1] = "slot" THEN {at} ELSE {}) |->
                      IF l = at THEN value ELSE memory[l]]
OwnLoad(at) == LET mine == SelectSeq(buffer, LAMBDA write : write[1] = at)
               IN IF mine = <<>> THEN Load(at) ELSE mine[Len(mine)][2]
Store(at, value) == IF Buffered THEN buffer' = Append(buffer, <<at, value>>) /\ UNCHANGED memory
                    ELSE memory' = With(at, value) /\ UNCHANGED buffer
Swap(at, value) == memory' = With(at, value) /\ UNCHANGED buffer
NoWrite == UNCHANGED <<memory, buffer>>
Fenced == buffer = <<>>

me == local[Owner]
At(t, pc) == local[t].pc = pc
Set(t, changes) == local' = [local EXCEPT ![t] = changes @@ @]
Return(t) == local' = [local EXCEPT ![t] = Between(@.calls - 1)]
Newest == IF items = <<>> THEN -1 ELSE items[Len(items)]
DropNewest == items' = SubSeq(items, 1, Len(items) - 1)

Flush == /\ buffer # <<>> /\ memory' = With(buffer[1][1], buffer[1][2]) /\ buffer' = Tail(buffer)
         /\ UNCHANGED <<lengths, local, items>>

(* Only the owner writes bottom and slots, so its reads of them are no steps. *)
PushReadSlot ==
  /\ At(Owner, "idle") /\ me.calls > 0 /\ NoWrite /\ UNCHANGED <<lengths, items>>
  /\ LET index == OwnLoad(Bottom)  array == OwnLoad(Slots)
         free == IF Fault = "reuse-slot" THEN index - Load(Top) < lengths[array] ELSE OwnLoad(Slot(array, index)) = Null
     IN Set(Owner, [pc |-> IF free THEN "fill" ELSE "grow", index |-> index, array |-> array])
GrowReadTop ==
  /\ At(Owner, "grow") /\ NoWrite /\ UNCHANGED items
  /\ LET old == lengths[me.array]
     IN lengths' = Append(lengths, IF me.index - Load(Top) > old \div 2 THEN 2 * old ELSE old)
  /\ Set(Owner, [pc |-> "move", moving |-> Load(Top)])
MoveOn == Set(Owner, [pc |-> "move", moving |-> me.moving + 1, found |-> 0])
GrowReadSlot ==
  /\ At(Owner, "move") /\ me.moving < me.index /\ NoWrite /\ UNCHANGED <<lengths, items>>
  /\ Set(Owner, [pc |-> "copy", found |-> OwnLoad(Slot(me.array, me.moving))])
GrowCopy ==
  /\ At(Owner, "copy") /\ UNCHANGED <<lengths, items>> /\ Store(Slot(Len(lengths), me.moving), me.found)
  /\ IF me.found = Null THEN MoveOn ELSE Set(Owner, [pc |-> "forward"])
GrowForward ==
  /\ At(Owner, "forward") /\ Fenced /\ UNCHANGED <<lengths, items>>
  /\ IF Load(Slot(me.array, me.moving)) = me.found
       THEN Swap(Slot(me.array, me.moving), -Len(lengths)) /\ MoveOn
       ELSE NoWrite /\ Set(Owner, [pc |-> "undo"])
GrowUndo ==
  /\ At(Owner, "undo") /\ UNCHANGED <<lengths, items>> /\ Store(Slot(Len(lengths), me.moving), Null) /\ MoveOn
GrowPublish ==
  /\ At(Owner, "move") /\ me.moving >= me.index /\ UNCHANGED <<lengths, items>>
  /\ Store(Slots, Len(lengths)) /\ Set(Owner, [pc |-> "fill", array |-> Len(lengths), moving |-> 0])
PushFill ==
  /\ At(Owner, "fill") /\ UNCHANGED <<lengths, items>>
  /\ Store(Slot(me.array, me.index), me.calls) /\ Set(Owner, [pc |-> "publish"])
PushPublish ==
  /\ At(Owner, "publish") /\ UNCHANGED lengths
  /\ Store(Bottom, me.index + 1) /\ items' = Append(items, me.calls) /\ Return(Owner)

PopReserve ==
  /\ At(Owner, "idle") /\ me.calls > 0 /\ UNCHANGED <<lengths, items>>
  /\ Store(Bottom, OwnLoad(Bottom) - 1)
  /\ Set(Owner, [pc |-> "reserved", index |-> OwnLoad(Bottom) - 1, array |-> OwnLoad(Slots)])
PopReadTop ==
  /\ At(Owner, "reserved") /\ (Fenced \/ Fault = "no-fence") /\ NoWrite /\ UNCHANGED lengths
  /\ IF Load(Top) < me.index \/ (Load(Top) = me.index /\ Fault = "no-cas")
       THEN Set(Owner, [pc |-> "own", owed |-> Newest]) /\ DropNewest
       ELSE Set(Owner, [pc |-> IF Load(Top) = me.index THEN "contest" ELSE "restore"]) /\ UNCHANGED items
PopContest ==
  /\ At(Owner, "contest") /\ Fenced /\ UNCHANGED lengths
  /\ IF Load(Top) = me.index
       THEN Swap(Top, me.index + 1) /\ Set(Owner, [pc |-> "restore", owed |-> Newest]) /\ DropNewest
       ELSE NoWrite /\ Set(Owner, [pc |-> "restore"]) /\ UNCHANGED items
PopRestore ==
  /\ At(Owner, "restore") /\ Store(Bottom, me.index + 1) /\ UNCHANGED <<lengths, items>>
  /\ IF me.owed = Null THEN Return(Owner) ELSE Set(Owner, [pc |-> "own"])
PopReadSlot ==
  /\ At(Owner, "own") /\ NoWrite /\ Set(Owner, [pc |-> "clear"]) /\ UNCHANGED <<lengths, items>>
PopClear ==
  /\ At(Owner, "clear") /\ Store(Slot(me.array, me.index), Null) /\ Return(Owner) /\ UNCHANGED <<lengths, items>>

StealReadTop(t) ==
  /\ At(t, "idle") /\ local[t].calls > 0 /\ NoWrite /\ UNCHANGED <<lengths, items>>
  /\ Set(t, [pc |-> "bottom", index |-> Load(Top), array |-> IF Fault = "stale-array" THEN Load(Slots) ELSE 0])
StealReadBottom(t) ==
  /\ At(t, "bottom") /\ NoWrite /\ UNCHANGED <<lengths, items>>
  /\ IF local[t].index >= Load(Bottom) THEN Return(t) ELSE Set(t, [pc |-> "array"])
StealReadArray(t) ==
  /\ At(t, "array") /\ NoWrite /\ UNCHANGED <<lengths, items>>
  /\ Set(t, [pc |-> "claim", array |-> IF Fault = "stale-array" THEN local[t].array ELSE Load(Slots)])
StealClaim(t) ==
  /\ At(t, "claim") /\ UNCHANGED lengths
  /\ IF Load(Top) = local[t].index
       THEN /\ Swap(Top, local[t].index + 1) /\ items' = SubSeq(items, 2, Len(items))
            /\ Set(t, [pc |-> "take", owed |-> IF items = <<>> THEN -1 ELSE items[1]])
       ELSE NoWrite /\ UNCHANGED items /\ local' = [local EXCEPT ![t] = Between(@.calls)]
StealTake(t) ==
  /\ At(t, "take") /\ UNCHANGED <<lengths, items>>
  /\ LET at == Slot(local[t].array, local[t].index)
     IN Swap(at, Null) /\ IF Load(at) < 0 THEN Set(t, [array |-> -Load(at)]) ELSE Return(t)

AllDone == Fenced /\ \A t \in DOMAIN local : local[t].calls = 0
Next == \/ Flush \/ PushReadSlot \/ PushFill \/ PushPublish
        \/ GrowReadTop \/ GrowReadSlot \/ GrowCopy \/ GrowForward \/ GrowUndo \/ GrowPublish
        \/ PopReserve \/ PopReadTop \/ PopContest \/ PopRestore \/ PopReadSlot \/ PopClear
        \/ \E t \in Thieves : StealReadTop(t) \/ StealReadBottom(t) \/ StealReadArray(t) \/ StealClaim(t) \/ StealTake(t)
        \/ AllDone /\ UNCHANGED vars
Spec == Init /\ [][Next]_vars
Alike == Permutations(Thieves)

TakesWhatItIsOwed ==
  /\ me.pc \in {"own", "clear"} => me.owed > 0 /\ OwnLoad(Slot(me.array, me.index)) = me.owed
  /\ \A t \in Thieves : At(t, "take") =>
       LET found == Load(Slot(local[t].array, local[t].index)) IN local[t].owed > 0 /\ (found < 0 \/ found = local[t].owed)
NullMeansEmpty ==
  /\ At(Owner, "restore") => items = <<>>
  /\ \A t \in Thieves : At(t, "bottom") /\ local[t].index >= Load(Bottom) =>
       items = <<>> \/ (Len(items) = 1 /\ me.pc \in {"reserved", "contest"})
HoldsExactlyTheItems ==
  AllDone => /\ Load(Bottom) - Load(Top) = Len(items)
             /\ \A i \in 0 .. lengths[Load(Slots)] - 1 :
                  Load(Slot(Load(Slots), Load(Top) + i)) = IF i < Len(items) THEN items[i + 1] ELSE Null
=============================================================================
