cmake_minimum_required(VERSION 3.16)
project(edge_types CXX)

find_package(igh 0.1 REQUIRED)
add_executable(edge_types main.cpp)
target_link_libraries(edge_types PRIVATE igh::study)
