"""The one place where long work is run: threads or a cluster, time limits, progress bars and checkpoints."""

from .checkpoint import Checkpoint
from .cluster import dask_client
from .progress import ProgressBar, progress_bar
from .scheduler import Scheduler, Stop

__all__ = ["Checkpoint", "ProgressBar", "Scheduler", "Stop", "dask_client", "progress_bar"]
