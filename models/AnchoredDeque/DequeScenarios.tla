--------------------------- MODULE DequeScenarios ---------------------------
(* Values for Programs. A call is <<method, end, argument>>. *)
EXTENDS AnchoredDeque

Pushes(ends) == {"push"} \X ends \X {2}
Polls(ends) == {"poll"} \X ends \X {Null}
Peeks(ends) == {"peek"} \X ends \X {Null}
Removes(ends) == {"remove"} \X ends \X {2}
Changes(ends) == Pushes(ends) \cup Polls(ends) \cup Removes(ends)
Calls(ends) == Changes(ends) \cup Peeks(ends) \cup {<<"contains", "first", 2>>}

OneAgainstOne == << <<Calls({"first"})>>, <<Changes(Ends)>> >>
OneAgainstTwo == << <<Calls({"first"})>>,
                    <<Pushes({"first"}) \cup Polls(Ends) \cup Removes({"last"}),
                      Pushes({"first"}) \cup Polls({"last"}) \cup Peeks({"last"}) \cup Removes({"last"})>> >>
ThreeThreads == << <<Calls({"first"})>>, <<Changes(Ends)>>, <<Changes(Ends)>> >>
=============================================================================
