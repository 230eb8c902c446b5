# Libraries that one plugin alone links. Each target exists only if its library is found.

set(CGAL_DO_NOT_WARN_ABOUT_CMAKE_BUILD_TYPE TRUE)
set(CGAL_DATA_DIR ${PROJECT_BINARY_DIR})
find_package(CGAL QUIET)
if(CGAL_FOUND)
  add_library(ippkit_cgal INTERFACE)
  target_link_libraries(ippkit_cgal INTERFACE CGAL::CGAL)
endif()

find_package(Eigen3 QUIET NO_MODULE)
find_path(OMPL_INCLUDE_DIR ompl/config.h PATH_SUFFIXES ompl-1.5 ompl-1.6 ompl-1.7)
find_library(OMPL_LIBRARY ompl)
if(Eigen3_FOUND AND OMPL_INCLUDE_DIR AND OMPL_LIBRARY)
  add_library(ippkit_ompl INTERFACE)
  target_include_directories(ippkit_ompl SYSTEM INTERFACE ${OMPL_INCLUDE_DIR})
  target_link_libraries(ippkit_ompl INTERFACE ${OMPL_LIBRARY} Eigen3::Eigen)
endif()

# OpenCV's own CMake package comes only with all of its modules.
find_path(OPENCV_DNN_INCLUDE_DIR opencv2/dnn.hpp PATH_SUFFIXES opencv4)
find_library(OPENCV_CORE_LIBRARY opencv_core)
find_library(OPENCV_DNN_LIBRARY opencv_dnn)
if(OPENCV_DNN_INCLUDE_DIR AND OPENCV_CORE_LIBRARY AND OPENCV_DNN_LIBRARY)
  add_library(ippkit_opencv INTERFACE)
  target_include_directories(ippkit_opencv SYSTEM INTERFACE ${OPENCV_DNN_INCLUDE_DIR})
  target_link_libraries(ippkit_opencv INTERFACE ${OPENCV_DNN_LIBRARY} ${OPENCV_CORE_LIBRARY})
endif()

# What a plugin's notice says when its target is missing.
set(ippkit_cgal_NEEDS "CGAL (libcgal-dev)")
set(ippkit_ompl_NEEDS "OMPL and Eigen (libompl-dev, libeigen3-dev)")
set(ippkit_opencv_NEEDS "OpenCV's dnn module (libopencv-dnn-dev)")
