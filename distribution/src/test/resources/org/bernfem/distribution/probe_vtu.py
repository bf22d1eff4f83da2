"""For each .pvd named on standard input, prints what VTK finds inside the cells of its last frame.

A line holds "point", the Jacobian determinant, x, y, z and the value of each field. After the word
"evaluate", values come from the cell's own functions. After "search", they come from the probe
filter, which finds reference coordinates exactly only in affine cells, and misses parts of a wedge.
"""

import os
import random
import sys
from xml.etree import ElementTree

try:
    import meshio
    from vtkmodules.vtkCommonCore import reference, vtkMath, vtkPoints
    from vtkmodules.vtkCommonDataModel import vtkPolyData
    from vtkmodules.vtkFiltersCore import vtkProbeFilter
    from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader
except ImportError:
    print("no vtk")
    sys.exit()

POINTS_PER_CELL = 6
STEP = 1e-6
FIRST_BEZIER_TYPE = 75


def read_last_frame(series):
    name = ElementTree.parse(series).findall(".//DataSet")[-1].get("file")
    path = os.path.join(os.path.dirname(series), name)
    ElementTree.parse(path)  # Raises unless the frame is well-formed XML too.
    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName(path)
    reader.Update()
    grid = reader.GetOutput()
    if grid.GetCellType(0) < FIRST_BEZIER_TYPE:
        assert len(meshio.read(path).points) == grid.GetNumberOfPoints()
    return grid


def locate(cell, coordinates):
    position, weights = [0.0] * 3, [0.0] * cell.GetNumberOfPoints()
    cell.EvaluateLocation(reference(0), coordinates, position, weights)
    return position, weights


def jacobian(cell, coordinates):
    origin = locate(cell, coordinates)[0]
    rows = [[1, 0, 0], [0, 1, 0], [0, 0, 1]]
    for axis in range(cell.GetCellDimension()):
        moved = [value + STEP * (k == axis) for k, value in enumerate(coordinates)]
        rows[axis] = [(a - b) / STEP for a, b in zip(locate(cell, moved)[0], origin)]
    return vtkMath.Determinant3x3(*rows)


def search(grid, position, names):
    points = vtkPoints()
    points.SetDataTypeToDouble()
    points.InsertNextPoint(position)
    target = vtkPolyData()
    target.SetPoints(points)
    finder = vtkProbeFilter()
    finder.SetInputData(target)
    finder.SetSourceData(grid)
    finder.Update()
    found = finder.GetOutput().GetPointData()
    if not found.GetArray("vtkValidPointMask").GetTuple1(0):
        return None
    return [found.GetArray(name).GetValue(0) for name in names]


def probe(grid, method):
    data = grid.GetPointData()
    arrays = [data.GetArray(k) for k in range(data.GetNumberOfArrays())]
    arrays = [array for array in arrays if array.GetName() != "boundary"]
    for index in range(grid.GetNumberOfCells()):
        for _ in range(POINTS_PER_CELL):
            cell = grid.GetCell(index)
            # Below a third, a point lies inside every shape.
            coordinates = [random.uniform(0.05, 0.32) for _ in range(3)]
            position, weights = locate(cell, coordinates)
            values = [
                sum(weight * array.GetValue(cell.GetPointId(k)) for k, weight in enumerate(weights))
                for array in arrays
            ]
            if method == "search":
                values = search(grid, position, [array.GetName() for array in arrays])
            if values:
                print("point", jacobian(grid.GetCell(index), coordinates), *position, *values)


random.seed(1)
print("ready")
for line in sys.stdin:
    method, series = line.rstrip("\n").split(" ", 1)
    probe(read_last_frame(series), method)
    print("end")
