% What a position in options pays (section 12.2 of Jaffar and Maher's survey of constraint logic
% programming). The payoff is linear in pieces, and each piece is an answer.
%
%   fido options.pl -q 'payoff([sell(call(50), 5)], 1.05, 60, Payoff)'
%   fido options.pl -q '{Payoff > 5}, payoff([sell(call(50), 5)], 1.05, Share, Payoff)'
%   fido options.pl -q 'position(condor, Share, Payoff)' --plot condor.svg --plot-kind region
%
% The condor gives the five pieces that the survey prints. The butterfly's prices are made up.
:- use_module(library(clpq)).

position(Name, Share, Payoff) :- trades(Name, Trades), payoff(Trades, 1.1, Share, Payoff).

trades(condor, [sell(put(20), 10), buy(put(40), 18), buy(call(60), 15), sell(call(80), 10)]).
trades(butterfly, [buy(call(40), 12), sell(call(50), 6), sell(call(50), 6), buy(call(60), 2)]).

% payoff(Trades, Growth, Share, Payoff): money grows by the factor Growth until the options expire,
% and a share then has the price Share.
payoff(Trades, Growth, Share, Payoff) :-
    {Share >= 0},
    foldl(add_trade(Growth, Share), Trades, 0, Sum),
    {Payoff = Sum}.

add_trade(Growth, Share, buy(Asset, Price), Sum, Sum + Worth - Price * Growth) :-
    worth(Asset, Share, Worth).
add_trade(Growth, Share, sell(Asset, Price), Sum, Sum - Worth + Price * Growth) :-
    worth(Asset, Share, Worth).

worth(share, Share, Share).
worth(call(Strike), Share, Worth) :-
    {Share < Strike, Worth = 0 ; Share >= Strike, Worth = Share - Strike}.
worth(put(Strike), Share, Worth) :-
    {Share < Strike, Worth = Strike - Share ; Share >= Strike, Worth = 0}.

% The most that a position can gain and lose. It fails if either has no bound.
extremes(Name, Gain, Loss) :-
    findall(Most-Least,
            ( position(Name, _, Payoff),
              ( sup(Payoff, Most), inf(Payoff, Least) -> true ; Most = none )
            ),
            Pieces),
    pairs_keys_values(Pieces, Highs, Lows),
    \+ memberchk(none, Highs),
    max_list(Highs, Gain),
    min_list(Lows, Lowest),
    Loss is -Lowest.
