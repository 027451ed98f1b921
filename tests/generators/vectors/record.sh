#!/bin/sh
# Records vectors.txt from outside implementations, used as black boxes. On Debian they are
# g++, libgsl-dev, libpcg-cpp-dev, r-base-core and default-jdk, with NumPy, SciPy and randomgen.
#
# A line is: how to build ours | ints or uniforms | outputs to skip | the values that follow.
set -eu
cd "$(dirname "$0")"
build=$(mktemp -d)
trap 'rm -r "$build"' EXIT
g++ -O1 record.cpp -o "$build/record" -lgsl -lgslcblas
{ "$build/record"; Rscript record.R; java Record.java; python record.py; } > "$build/vectors.txt"
cp "$build/vectors.txt" vectors.txt
