ippkit_add_sources(ippkit
  config_node.cpp csv.cpp csv_rows.cpp encoding.cpp errors.cpp files.cpp text.cpp tsplib.cpp
  yaml.cpp)
