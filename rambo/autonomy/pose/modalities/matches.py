"""The columns of a table of matches (correspondences) between points of the model and edges in the image."""

POINT = 0  # three: in B
NORMAL = 3  # two: of the edge, in the image
FOUND = 5  # two: the pixel at which the step lies
SIGMA = 7  # of that, along the normal; infinite where no step was found
OUTLINE = 8  # 1 where the edge has the backdrop to one side
SHARING = 9  # how many matches lie on the same edge, and so share its error
ALIAS_SIGMA = 10  # of that whole edge, in a frame that is not anti-aliased
WEIGHT = 11  # in the robust fit, 0 to 1
RESIDUAL = 12  # pixels, where the weight is not zero
COLUMNS = 13
