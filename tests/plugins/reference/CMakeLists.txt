# The steps of the bound are behind no interface, so the plugin's objects are linked in.
test_program(reference_tests references_test.cpp bound_geometry_test.cpp moat_steps_test.cpp
  moat_bound_test.cpp $<TARGET_OBJECTS:reference.watchman>)
