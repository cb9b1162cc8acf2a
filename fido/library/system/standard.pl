% The standard's built-ins that are written in Prolog. No program may redefine them.

:- forall('$member'(Indicator, [ (\=)/2, once/1, bagof/3, setof/3, (dynamic)/1, (discontiguous)/1,
                                 (multifile)/1, (initialization)/1, phrase/2, phrase/3,
                                 predicate_property/2 ]),
          '$set_procedure'(system:Indicator, locked, true)).
