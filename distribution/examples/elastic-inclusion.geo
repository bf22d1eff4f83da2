// A disc of radius 1 in one of radius 2.
SetFactory("OpenCASCADE");
Circle(1) = {0, 0, 0, 1};
Circle(2) = {0, 0, 0, 2};
Curve Loop(1) = {1};
Curve Loop(2) = {2};
Plane Surface(1) = {2, 1};
Plane Surface(2) = {1};
Physical Surface("host", 1) = {1};
Physical Surface("inclusion", 2) = {2};
Physical Curve("outside", 3) = {2};
Mesh.MeshSizeMax = 0.22;
