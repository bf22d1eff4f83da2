// A cylinder of diameter 1 in a stream so wide that its sides hardly matter, in curved quadrilaterals that are finer in the wake.
// Mesh it with: gmsh -2 -order 2 -format msh41 shedding-cylinder.geo
SetFactory("OpenCASCADE");
Rectangle(1) = {-150, -150, 0, 300, 300};
Disk(2) = {0, 0, 0, 0.5};
BooleanDifference(3) = {Surface{1}; Delete;}{Surface{2}; Delete;};
body[] = Curve In BoundingBox{-1, -1, -1, 1, 1, 1};
far[] = Abs(Boundary{Surface{3};});
far[] -= body[];

Physical Curve("cylinder", 1) = {body[]};
Physical Curve("far", 2) = {far[]};
Physical Surface("fluid", 1) = {3};

Field[1] = MathEval;
Field[1].F = "Min(0.08 + 0.3 * Sqrt(x^2 + y^2), 0.6 + 0.02 * Abs(x) + 0.3 * Sqrt(Max(Abs(y) - 1.5, 0)^2 + Min(x, 0)^2 + Max(x - 14, 0)^2))";
Background Field = 1;
Mesh.MeshSizeExtendFromBoundary = 0;
Mesh.MeshSizeFromPoints = 0;
Mesh.RecombineAll = 1;
Mesh.Smoothing = 20;
