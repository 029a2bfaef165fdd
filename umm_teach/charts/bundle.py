"""``python -m umm_teach.charts.bundle`` fills the cache of the charts' script ahead of time."""

from ..drawing.bundle import cache_path, vega_bundle

if __name__ == "__main__":
    print(f"The chart bundle ({len(vega_bundle()) // 1000} kB) is cached at {cache_path()}")
