"""Turns a ROS bag into a path that ippkit scores. See `python -m ippkit.bag --help`."""
