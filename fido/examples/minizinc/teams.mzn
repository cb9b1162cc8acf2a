% Ten people form n teams of three, and no two teams share more than one. It uses set variables.
int: n;
array [1..n] of var set of 1..10: team;

constraint forall(t in 1..n)(card(team[t]) = 3);
constraint forall(s, t in 1..n where s < t)(card(team[s] intersect team[t]) <= 1);

solve :: int_search([bool2int(person in team[t]) | t in 1..n, person in 1..10], input_order, indomain_max)
  satisfy;
