// A sixth of a hollow cylinder, periodic in angle and in height.
SetFactory("OpenCASCADE");
Rectangle(1) = {1, 0, 0, 1, 1};
Rotate {{1, 0, 0}, {0, 0, 0}, Pi / 2} { Surface{1}; }
side[] = Extrude {{0, 0, 1}, {0, 0, 0}, Pi / 3} { Surface{1}; };
Periodic Surface{side[0]} = {1} Rotate {{0, 0, 1}, {0, 0, 0}, Pi / 3};
Periodic Surface{side[4]} = {side[2]} Translate {0, 0, 1};
Mesh.MeshSizeMax = 0.5;
