"""The most that a problem file may ask for. Each is well above real use."""

FILE_BYTES = 500_000
NESTING = 20  # of lists and mappings, and of brackets in a value
ALIASES = 1_000
NODES = 100_000  # values in a file, counting an alias as all that it stands for
PROBLEMS = 500
TRIAL_SECONDS = 10  # spent on a file in looking for mistakes that every variant shares
TEXT_CHARACTERS = 10_000  # a statement or a preamble
NAME_CHARACTERS = 40
ID_CHARACTERS = 80

EXPRESSION_CHARACTERS = 300
EXPONENT = 40  # of a number
DEGREE = 12  # of x or a symbol
ROOT = 6
TERMS = 40  # in a value, once multiplied out
DIGITS = 100  # above or below the line of a fraction
DECADES = 30  # a value lies between 10^-30 and 10^30
FUNCTION_ARGUMENT = 200  # of sin, cos and exp
SYMBOLS = 20

LOADS = 50
SUPPORTS = 30
HINGES = 20
SEGMENTS = 30
POINTS = 100
QUESTIONS = 50
GIVENS = 100
CONDITIONS = 50  # in `assume`, and in `require`
CHOICES = 1_000  # in `choose` or `one_of`
