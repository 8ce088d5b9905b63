#pragma once

// ONNX models. A file passes through four steps:
//
//   slim.hpp      copies the file into memory without its weights;
//   model.hpp     parses that copy;
//   flatten.hpp   inlines the functions and the bodies, and finds what each name stands for;
//   read.cpp      makes a vertex of each node that an output needs, colored by operators.hpp;
//                 constants.hpp tells its fixed tensors from the trained ones.
//
// docs/models.md has the rules. The numbers of the fields are those of onnx.proto.

#include "io/formats/formats.hpp"

namespace igh::io::detail {

bool has_onnx_signature(std::string_view start);
void read_onnx(input_file& in);

} // namespace igh::io::detail
