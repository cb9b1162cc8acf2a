road(bonn, mainz, 150).
road(bonn, essen, 100).
road(essen, bremen, 250).
road(bremen, kiel, 210).
road(mainz, ulm, 290).
road(mainz, kassel, 220).
road(kassel, kiel, 400).
road(kassel, ulm, 390).
