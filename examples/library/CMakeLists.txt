# A project of its own, which uses dlpa as installed.
cmake_minimum_required(VERSION 3.21)
project(jugs LANGUAGES CXX)

find_package(dlpa 0.1 REQUIRED)
add_executable(jugs jugs.cpp)
target_link_libraries(jugs PRIVATE dlpa::control)
