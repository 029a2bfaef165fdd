from .datasets.catalogue import dataset as dataset
from .reading.reader import read_sequence as read_sequence
from .report.result import verdict as verdict
from .stats.changepoint.e_value import changepoint as changepoint
from .stats.changepoint.region import changepoint_region as changepoint_region
from .stats.changes.location import locate_change as locate_change
from .stats.changes.monitoring import monitor as monitor
from .stats.changes.several import find_changes as find_changes
from .stats.combining import average as average
from .stats.combining import discoveries as discoveries
from .stats.combining import multiply as multiply
from .stats.compression import CompressionModel as CompressionModel
from .stats.evidence import Evidence as Evidence
from .stats.higher.markov_graph import markov_graph as markov_graph
from .stats.higher.order_mixture import umm_over_orders as umm_over_orders
from .stats.laws.epower import asymptotic_e_power as asymptotic_e_power
from .stats.laws.epower import e_power as e_power
from .stats.laws.epower import max_e_power as max_e_power
from .stats.laws.law import exact_law as exact_law
from .stats.laws.law import simulated_law as simulated_law
from .stats.laws.models import Markov as Markov
from .stats.laws.models import UniformMixture as UniformMixture
from .stats.markov_types import markov_type as markov_type
from .stats.runs import runs_test as runs_test
from .stats.shuffling import shuffle_test as shuffle_test
from .stats.umm import elb as elb
from .stats.umm import lb as lb
from .stats.umm import log10_ub as log10_ub
from .stats.umm import umm as umm
from .stats.urn.bet import urn_bet as urn_bet
from .stats.urn.on_rows import table_bet as table_bet
from .stats.watching import watch as watch

__all__: list[str]
__version__: str
