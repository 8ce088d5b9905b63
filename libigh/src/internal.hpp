#pragma once

// All that igh's own programs, its experiments and its Python package use beyond the installed
// headers. None of it is installed or promised, and it changes together with those programs. They
// include no other file of src/, which test/install/test_layout.py checks.

// Stopping long work at Ctrl-C, running a user's program, and spelling the options in messages.
#include "digest/interruptible.hpp"
#include "system/interruption.hpp"
#include "system/process/child_process.hpp"
#include "text/option_names.hpp"

// Undirected graphs and topological orders, for `compare` and for Python's functions.
#include "graph/topological.hpp"
#include "graph/undirected.hpp"
#include "isomorphism/undirected_difference.hpp"

// Forms that no one stores, and so are free to be the fastest: for `dedupe`.
#include "isomorphism/class_code.hpp"
#include "isomorphism/passing_form.hpp"

// `nearest` and `find`, and showing a `diff` or `blocks`.
#include "io/models/pattern.hpp"
#include "io/show/difference.hpp"
#include "io/show/graphviz.hpp"
#include "io/show/outline.hpp"
#include "match/edit/collection.hpp"

// Any kind of space behind one interface, and its census.
#include "space/any_space.hpp"
#include "space/described/cell_graph.hpp"
#include "study/census/census.hpp"
#include "study/families/standard_sets.hpp"

// Reading folders and whole files on all threads; writing packed files and tables.
#include "io/formats/table/csv.hpp"
#include "io/models/model_ends.hpp"
#include "io/reader/batch_reader.hpp"
#include "io/reader/bytes/packing.hpp"
#include "io/reader/folder.hpp"

// Python's own graphs join the way of a record at its attributes.
#include "io/reader/narrowing.hpp"
#include "io/reader/operations.hpp"
#include "text/json_spelling.hpp"

// For igh-bench, which times MD5 blocks alone and shows the search's counters and memory.
#include "invariant/lanes/tasks.hpp"
#include "isomorphism/general_form.hpp"
#include "system/number_in.hpp"
