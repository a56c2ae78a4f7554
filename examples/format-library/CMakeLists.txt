# A project of its own, which uses dlpa as installed.
cmake_minimum_required(VERSION 3.21)
project(choose LANGUAGES CXX)

find_package(dlpa 0.1 REQUIRED)
add_executable(choose choose.cpp)
target_link_libraries(choose PRIVATE dlpa::format)
