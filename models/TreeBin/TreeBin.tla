------------------------------ MODULE TreeBin ------------------------------
(* One tree bin of ConcurrentHashMap. Each writer puts or removes one key   *)
(* by building a new AVL tree and publishing its root. One reader walks     *)
(* down, a branch at a time. Writer t writes the value t.                   *)
EXTENDS Integers, FiniteSets
CONSTANTS Writers, Keys, Initial, ListAt, Fault

Absent == 0     Old == 9     Pending == -1

(* Immutable trees. A node is <<key, maker>>; its value is in `cell`. *)
Nil == [height |-> 0]
Max(a, b) == IF a > b THEN a ELSE b
Branch(l, n, r) == [left |-> l, node |-> n, right |-> r, height |-> 1 + Max(l.height, r.height)]
RotateLeft(b) == Branch(Branch(b.left, b.node, b.right.left), b.right.node, b.right.right)
RotateRight(b) == Branch(b.left.left, b.left.node, Branch(b.left.right, b.node, b.right))
Balance(l, n, r) ==
  CASE l.height > r.height + 1 ->
         RotateRight(Branch(IF l.right.height > l.left.height THEN RotateLeft(l) ELSE l, n, r))
    [] r.height > l.height + 1 ->
         RotateLeft(Branch(l, n, IF r.left.height > r.right.height THEN RotateRight(r) ELSE r))
    [] OTHER -> Branch(l, n, r)
Child(b, k) == IF k < b.node[1] THEN b.left ELSE b.right
RECURSIVE Find(_, _), First(_), Insert(_, _), Remove(_, _), Size(_), Balanced(_), TreeOf(_)
Find(b, k) == IF b = Nil \/ b.node[1] = k THEN b ELSE Find(Child(b, k), k)
First(b) == IF b.left = Nil THEN b.node ELSE First(b.left)
Insert(b, n) == IF b = Nil THEN Branch(Nil, n, Nil)
                ELSE IF n[1] < b.node[1] THEN Balance(Insert(b.left, n), b.node, b.right)
                ELSE Balance(b.left, b.node, Insert(b.right, n))
Remove(b, k) == CASE k < b.node[1] -> Balance(Remove(b.left, k), b.node, b.right)
                  [] k > b.node[1] -> Balance(b.left, b.node, Remove(b.right, k))
                  [] OTHER -> IF b.right = Nil THEN b.left
                              ELSE Balance(b.left, First(b.right), Remove(b.right, First(b.right)[1]))
Size(b) == IF b = Nil THEN 0 ELSE 1 + Size(b.left) + Size(b.right)
Balanced(b) == b = Nil \/ (b.left.height - b.right.height \in -1 .. 1 /\ Balanced(b.left) /\ Balanced(b.right))
TreeOf(ks) == IF ks = {} THEN Nil
              ELSE LET k == CHOOSE k \in ks : \A j \in ks : j <= k IN Insert(TreeOf(ks \ {k}), <<k, 0>>)

VARIABLES isTree, root, cell, locked,   \* whether the slot holds the tree; its root, values and monitor
          list,                         \* the list that replaced the tree
          w, result, r,                 \* the writers' locals and results; the reader's locals
          map                           \* the sequential map
shared == <<isTree, root, cell, locked, list>>
vars == <<shared, w, result, r, map>>

ValueIn(b, k) == IF Find(b, k) = Nil THEN Absent ELSE cell[Find(b, k).node]
Contents == IF isTree THEN [k \in Keys |-> ValueIn(root, k)] ELSE list
Idle == [pc |-> "slot", key |-> 0, value |-> Absent, tree |-> Nil]

Init == /\ isTree = TRUE /\ root = TreeOf(Initial) /\ locked = FALSE /\ list = [k \in Keys |-> Absent]
        /\ cell = [n \in Keys \X (Writers \cup {0}) |-> IF n[2] = 0 THEN Old ELSE n[2]]
        /\ w = [t \in Writers |-> Idle] /\ result = [t \in Writers |-> Pending]
        /\ map = [k \in Keys |-> IF k \in Initial THEN Old ELSE Absent]
        /\ r = [pc |-> "slot", key |-> 0, at |-> Nil, seen |-> {}, ok |-> TRUE]

Go(t, pc) == w' = [w EXCEPT ![t].pc = pc, ![t].tree = Nil]
Silent == UNCHANGED <<result, map, r>>
Linearize(t, old) ==
  /\ map' = [map EXCEPT ![w[t].key] = w[t].value] /\ result' = [result EXCEPT ![t] = old]
  /\ r' = IF r.pc \in {"slot", "done"} THEN r ELSE [r EXCEPT !.seen = @ \cup {map'[r.key]}]

ReadSlot(t) == /\ w[t].pc = "slot" /\ Silent /\ UNCHANGED shared
               /\ \E k \in Keys, v \in {t, Absent} : w' = [w EXCEPT ![t] =
                    [Idle EXCEPT !.pc = IF isTree THEN "lock" ELSE "list", !.key = k, !.value = v]]
Lock(t) == /\ w[t].pc = "lock" /\ (~locked \/ Fault = "no-lock") /\ locked' = TRUE /\ Go(t, "owns")
           /\ Silent /\ UNCHANGED <<isTree, root, cell, list>>
Owns(t) == /\ w[t].pc = "owns" /\ Go(t, IF isTree \/ Fault = "no-recheck" THEN "root" ELSE "unlock")
           /\ Silent /\ UNCHANGED shared
ReadRoot(t) == /\ w[t].pc = "root" /\ w' = [w EXCEPT ![t].pc = "write", ![t].tree = root]
               /\ Silent /\ UNCHANGED shared

Target(t) == Find(w[t].tree, w[t].key)
Writes(t, present, puts) ==
  /\ w[t].pc = "write" /\ (Target(t) # Nil) = present /\ (w[t].value # Absent) = puts
  /\ Linearize(t, ValueIn(w[t].tree, w[t].key)) /\ Go(t, "unlock") /\ UNCHANGED locked
RemoveAbsent(t) == Writes(t, FALSE, FALSE) /\ UNCHANGED <<isTree, root, cell, list>>
WriteValue(t) == /\ Writes(t, TRUE, TRUE) /\ cell' = [cell EXCEPT ![Target(t).node] = t]
                 /\ UNCHANGED <<isTree, root, list>>
PublishInsertion(t) == /\ Writes(t, FALSE, TRUE) /\ root' = Insert(w[t].tree, <<w[t].key, t>>)
                       /\ UNCHANGED <<isTree, cell, list>>
PublishRemoval(t) == /\ Writes(t, TRUE, FALSE) /\ Size(w[t].tree) - 1 > ListAt
                     /\ root' = Remove(w[t].tree, w[t].key) /\ UNCHANGED <<isTree, cell, list>>
BecomeList(t) == /\ Writes(t, TRUE, FALSE) /\ Size(w[t].tree) - 1 <= ListAt /\ isTree' = FALSE
                 /\ list' = [k \in Keys |-> ValueIn(Remove(w[t].tree, w[t].key), k)]
                 /\ UNCHANGED <<root, cell>>
Unlock(t) == /\ w[t].pc = "unlock" /\ locked' = FALSE /\ Silent /\ UNCHANGED <<isTree, root, cell, list>>
             /\ IF result[t] = Pending THEN Go(t, "list") ELSE w' = [w EXCEPT ![t] = [Idle EXCEPT !.pc = "done"]]
UpdateList(t) == /\ w[t].pc = "list" /\ list' = [list EXCEPT ![w[t].key] = w[t].value]
                 /\ Linearize(t, list[w[t].key]) /\ w' = [w EXCEPT ![t] = [Idle EXCEPT !.pc = "done"]]
                 /\ UNCHANGED <<isTree, root, cell, locked>>

(* The reader. `seen` holds every value that its key has had during the call. *)
Return(ok) == r' = [pc |-> "done", key |-> 0, at |-> Nil, seen |-> {}, ok |-> ok]
GetSlot == r.pc = "slot" /\ \E k \in Keys :
  IF isTree THEN r' = [r EXCEPT !.pc = "root", !.key = k, !.seen = {map[k]}] ELSE Return(list[k] = map[k])
GetRoot == r.pc = "root" /\ (Fault = "reader-waits" => ~locked) /\ r' = [r EXCEPT !.pc = "walk", !.at = root]
\* If writers relinked branches in place, the reader would follow its branch's newest links.
Links == IF Fault = "in-place" /\ Find(root, r.at.node[1]) # Nil THEN Find(root, r.at.node[1]) ELSE r.at
Descend == r.pc = "walk" /\ IF r.at = Nil THEN Return(Absent \in r.seen)
                            ELSE r.at.node[1] # r.key /\ r' = [r EXCEPT !.at = Child(Links, r.key)]
GetValue == r.pc = "walk" /\ r.at # Nil /\ r.at.node[1] = r.key /\ Return(cell[r.at.node] \in r.seen)

Reader == (GetSlot \/ GetRoot \/ Descend \/ GetValue) /\ UNCHANGED <<shared, w, result, map>>
Writer(t) == \/ ReadSlot(t) \/ Lock(t) \/ Owns(t) \/ ReadRoot(t) \/ RemoveAbsent(t) \/ WriteValue(t)
             \/ PublishInsertion(t) \/ PublishRemoval(t) \/ BecomeList(t) \/ Unlock(t) \/ UpdateList(t)
Done == r.pc = "done" /\ \A t \in Writers : w[t].pc = "done"
Spec == Init /\ [][Reader \/ (\E t \in Writers : Writer(t)) \/ (Done /\ UNCHANGED vars)]_vars
OnlyReaderFair == Spec /\ WF_vars(Reader)      \* a writer may stop anywhere, for ever

KeepsEveryKey == Contents = map
ReadIsLinearizable == r.ok
StaysBalanced == Balanced(root)
Applies(t) == /\ result[t] = Pending /\ result'[t] # Pending
              /\ result' = [result EXCEPT ![t] = Contents[w[t].key]]
              /\ Contents' = [Contents EXCEPT ![w[t].key] = w[t].value]
RefinesMap == [][\E t \in Writers : Applies(t)]_<<Contents, result>>
ReaderFinishes == <>(r.pc = "done")
=============================================================================
