def pytest_collection_modifyitems(config, items):
    """Slow tests install packages, so they run only where `-m` names them."""
    if "slow" not in config.option.markexpr:
        items[:] = [item for item in items if not item.get_closest_marker("slow")]
