"""Reads a Rhino file with rhino3dm, and writes it again."""

import sys

import rhino3dm

source, target = sys.argv[1:]
if not rhino3dm.File3dm.Read(source).Write(target, 5):
    sys.exit(f"{target} was not written")
