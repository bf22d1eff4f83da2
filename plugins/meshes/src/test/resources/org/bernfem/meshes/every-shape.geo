// Three unit cubes in a row: a hexahedron, two prisms, and a pyramid among tetrahedra.
// With "-setnumber bend 1" the first two are sectors of a ring instead.
DefineConstant[bend = 0];
Point(1) = {1, 0, 0};
Point(2) = {2, 0, 0};
Line(1) = {1, 2};
Transfinite Curve{1} = 2;
square[] = Extrude {0, 0, 1} { Curve{1}; Layers{1}; Recombine; };
cut[] = Extrude {0, 0, -1} { Curve{1}; Layers{1}; };
If (bend)
  box[] = Extrude {{0, 0, 1}, {0, 0, 0}, Pi / 6} { Surface{square[1], cut[1]}; Layers{1}; Recombine; };
Else
  box[] = Extrude {0, 1, 0} { Surface{square[1], cut[1]}; Layers{1}; Recombine; };
EndIf
free[] = Extrude {0, -1, 0} { Surface{square[1]}; };
Transfinite Curve{:} = 2;
