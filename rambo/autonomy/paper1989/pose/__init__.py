"""The paper's pose estimator: triangles vote, and the votes are clustered."""
