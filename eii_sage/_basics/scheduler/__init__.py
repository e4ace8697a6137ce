"""The one place where long work is run: threads or a cluster, time limits, progress bars and checkpoints."""

from .checkpoint import Checkpoint
from .cluster import dask_client
from .collector import collector
from .parcels import Packer
from .progress import ProgressBar, progress_bar
from .scheduler import Scheduler
from .stop import Stop

__all__ = ["Checkpoint", "Packer", "ProgressBar", "Scheduler", "Stop", "collector", "dask_client", "progress_bar"]
