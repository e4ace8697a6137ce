"""Files as people have them. Each is (text, options, outcome), and ``name`` among the options is the file's name."""

# Braces fill the texts, so percent signs format them.
# ruff: noqa: UP031

SUM = "[[1,1,0],[0,1,1]]"
ROWS = "1 1 0\n0 1 1\n"
MTX = "%%MatrixMarket matrix coordinate integer general\n"
MTX_SUM = "2 3 4\n1 1 1\n1 2 1\n2 2 1\n2 3 1\n"
# d is 2 modulo x^3+x^2+1, and 3 modulo Sage's x^3+x+1.
EIGHT = "1 0 1 2\n0 1 4 5\n"
EIGHT_LIST = "[[1,0,1,2],[0,1,4,5]]"
ADDITIVE = "[1 1 1]\n[w w w^2]\n"
FIVE_QUBITS = "10010|01100\n01001|00110\n10100|00011\n01010|10001\n"
OCTAVE = "# name: {}\n# type: matrix\n# rows: {}\n# columns: 3\n{}\n\n"
TWO, FOUR, Q8 = {"field": 2}, {"field": 4}, {"field": 8}
PARITY, REPETITION, TETRA, OTHER_EIGHT = (3, 2, 2, 2), (3, 1, 3, 2), (4, 2, 3, 3), (4, 2, 2, 8)

# The outcome is (n, k, d, q), and there is no warning.
READ = [
    # Titles and comments
    ("GF(2^3) array. Primitive polynomial = D^3+D^2+1 (13 decimal)\nArray elements =\n" + EIGHT, {}, OTHER_EIGHT),
    (
        "G = GF(2^3) array. Primitive polynomial = 1+D^2+D^3 (13 decimal)\n\nArray elements = \n\n" + EIGHT,
        Q8,
        OTHER_EIGHT,
    ),
    (
        "ans =\nGF(2^3) array. Primitive Polynomial = D^3+D^2+1 (decimal 13)\n\nArray elements =\n\n" + EIGHT,
        {},
        OTHER_EIGHT,
    ),
    ("G = GF(2) array. \n\nArray elements = \n\n" + ROWS, {}, PARITY),
    ("# q = 8, modulus: x^3 + x^2 + 1\n" + EIGHT, {}, OTHER_EIGHT),
    ("# Field: GF(8), primitive polynomial 0xd\n" + EIGHT, {}, OTHER_EIGHT),
    ("% prim_poly = 13\n" + EIGHT, Q8, OTHER_EIGHT),
    ("# GF(8) = GF(2)[x]/(x^3+x^2+1)\n" + EIGHT, {}, OTHER_EIGHT),
    ("// over F_8 with a^3 = a^2 + 1\n" + EIGHT, {}, OTHER_EIGHT),
    ("Code over GF(8), where w is a root of x^3+x^2+1\n" + EIGHT, {}, OTHER_EIGHT),
    ("# Finite Field in a of size 2^3\n" + EIGHT, {}, (4, 2, 3, 8)),
    ("# field size: 8\n# generator polynomial x^3+x^2+1\n" + EIGHT, {}, (4, 2, 3, 8)),
    ("[4,2,3]_3\n1011\n0112\n", {}, TETRA),
    ("A ternary [4,2] code\n1011\n0112\n", {}, TETRA),
    ("n = 4\nk = 2\nq = 3\n1011\n0112\n", {}, TETRA),
    ("n=4,k=2,q=3\n1,0,1,1\n0,1,1,2\n", {}, TETRA),
    ("# over Z3\n1011\n0112\n", {}, TETRA),
    ("# [3,2] code, punctured from the [4,2] code\n" + ROWS, TWO, PARITY),
    ("# all weights are 0 mod 2; see [12, 3]\n# [3,2,2]\n" + ROWS, TWO, PARITY),
    ("# m = 1, n = 3\n" + ROWS, TWO, PARITY),
    ("# single parity check code\n" + ROWS, TWO | {"name": "single_parity_check.txt"}, PARITY),
    ("z = Z(4)\n   1   . z^1\n   .   1 z^2\n", {}, (3, 2, 2, 4)),
    ("gap> Display(GeneratorMat(C));\nz = Z(4)\n 1 . z^1\n . 1 z^2\n", {}, (3, 2, 2, 4)),
    (
        "> C := Dual(RepetitionCode(GF(2), 3));\n> C;\n[3, 2, 2] Cyclic Linear Code over GF(2)\n"
        "Generator matrix:\n[1 0 1]\n[0 1 1]\n> MinimumWeight(C);\n2\n",
        {},
        PARITY,
    ),
    ("[3, 2] linear code over GF(2)\nGenerator matrix:\n[1 0 1]\n[0 1 1]\nThe code is even.\n", {}, PARITY),
    ("G =\n\n  Columns 1 through 2\n\n  1  1\n  0  1\n\n  Column 3\n\n  0\n  1\n", TWO, PARITY),
    (" Columns 1 and 2:\n\n 1 0\n 0 1\n\n Columns 3 and 4:\n\n 1 1\n 1 2\n", {"field": 3}, TETRA),
    ("G =\n  2×3 logical array\n   1   1   0\n   0   1   1\n", TWO, PARITY),
    ("G = [1 1 0]\n[0 1 1]\n", TWO, PARITY),
    ("# name: q\n# type: scalar\n2\n\n\n" + OCTAVE.format("G", 2, ROWS), {}, PARITY),
    ("\\begin{pmatrix}\n1 & 0 & \\omega \\\\\n0 & 1 & \\omega^{2}\n\\end{pmatrix}\n", FOUR, (3, 2, 2, 4)),
    ("4 2\n1011\n0112\n", {"field": 3}, TETRA),
    ("? 2 4 3 1\n1011\n0112\n", {}, TETRA),
    ("1 1 0\n\n0 1 1\n\n", TWO, PARITY),
    ("2 4 3\n\n1011\n\n0112\n", {}, TETRA),
    ("# local rows\n1100\n0011\n\n# global rows\n1010\n0101\n", TWO, (4, 3, 2, 2)),
    # Additive codes, which are over the field of scalars
    ("[3, 1 : 2, 3] GF(2)-Additive Code over GF(2^2)\nGenerator matrix:\n" + ADDITIVE, FOUR, (6, 2, 3, 2)),
    ("[3, 1/2 : 1] GF(2)-Additive Code over GF(2^2)\n[1 w 1]\n", {}, (6, 1, 3, 2)),
    ("# additive (3, 2^2) code over GF(4)\n" + ADDITIVE, {}, (6, 2, 3, 2)),
    (ADDITIVE, FOUR | {"additive": True}, (6, 2, 3, 2)),
    ("# additive code\n" + ADDITIVE, FOUR | {"additive": False}, (3, 2, 1, 4)),
    ("F<w> := GF(4); C := AdditiveCode<F, GF(2), 3 | [1,1,1], [w,w,w^2]>;", {}, (6, 2, 3, 2)),
    ("F<w> := GF(4); C := AdditiveCode(GF(2), Matrix(F, 3, [1,1,1, w,w,w^2]));", {}, (6, 2, 3, 2)),
    ("111100\n", TWO | {"symbol_size": 2}, (6, 1, 2, 2)),
    ('{"q": 4, "additive": true, "generator": [[1,1,1],[2,2,3]]}', {}, (6, 2, 3, 2)),
    # JSON
    ('{"field_order": 3, "generator_matrix": [[1,1,0],[0,1,1],[1,0,1]]}', {}, (3, 3, 1, 3)),
    ('{"q": 2, "n": 3, "k": 2, "generatorRows": ["110", "011"]}', {}, PARITY),
    ('{"q": 8, "irreducible_poly": "x^3 + x^2 + 1", "G": %s}' % EIGHT_LIST, {}, OTHER_EIGHT),
    ('{"fieldSize": "8", "primitivePolynomial": 13, "genMatrix": %s}' % EIGHT_LIST, {}, OTHER_EIGHT),
    ('{"field": {"p": 2, "m": 3, "modulus": [1,0,1,1]}, "code": {"basis": %s}}' % EIGHT_LIST, {}, OTHER_EIGHT),
    ('{"characteristic": 2, "degree": 3, "poly": "0xd", "modulus": 13, "data": %s}' % EIGHT_LIST, {}, OTHER_EIGHT),
    ('{"params": {"q": 2, "n": 3, "k": 1}, "parityCheckMatrix": %s}' % SUM, {}, REPETITION),
    ('{"field": "binary", "matrix": %s, "weights": [[0,1],[2,3]]}' % SUM, {}, PARITY),
    ('{"q": 2, "G": %s, "H": [[1,1,1]]}' % SUM, {}, PARITY),
    ('{"q": 2, "codes": [{"name": "a", "G": [[1,1,1]]}, {"name": "b", "G": %s}]}' % SUM, {"matrix": "b"}, PARITY),
    ('{"q": 2, "G": [[1,1,1]]}\n{"q": 3, "G": ["1011", "0112"]}\n', {"matrix": 2}, TETRA),
    ('["110", "011"]', TWO, PARITY),
    # Several matrices
    ("# name: G\n1 1 1\n\n# name: H\n" + ROWS, TWO | {"matrix": "G"}, REPETITION),
    ("# name: G\n1 1 1\n\n# name: H\n" + ROWS, TWO | {"matrix": 2, "parity_check": True}, REPETITION),
    ("1 3 2\n111\n2 4 3\n1011\n0112\n", {"matrix": 2}, TETRA),
    (
        "[3, 1, 3] Linear Code over GF(2)\n[1 1 1]\n[4, 2, 3] Linear Code over GF(3)\n[1 0 1 1]\n[0 1 1 2]\n",
        {"matrix": 2},
        TETRA,
    ),
    ("# over GF(3)\n# code 1\n111\n# code 2\n1011\n0112\n", {"matrix": "code 2"}, TETRA),
    ("11000\n10100\n\n00011\n10001\n", TWO | {"matrix": "joined"}, (5, 4, 2, 2)),
    (
        "F<w> := GF(4); C := LinearCode<F,2|[1,w]>;\nF<w> := GF(8); C := LinearCode<F,3|[1,w,w^2]>;",
        {"matrix": 2},
        (3, 1, 3, 8),
    ),
    ("L := [LinearCode<GF(2),2|[1,1]>, LinearCode<GF(2),3|[1,1,1]>];", {"matrix": "L[2]"}, REPETITION),
    ("C := LinearCode(Matrix(GF(2), %s));\nD := Dual(C);" % SUM, {"matrix": "D"}, REPETITION),
    ("P = [1; 1];\nG = [eye(2) P];\nH = [P' eye(1)];\nmod(G*H', 2)", TWO | {"matrix": "G"}, PARITY),
    # Sage and Python
    ("G = matrix(GF(3), [[1,0,1,1],[0,1,1,2]])\nC = LinearCode(G)\n", {}, TETRA),
    (
        '"""The tetracode."""\nfrom sage.all import *\nimport time\nq = 3\nn, k = 4, 2\nF = GF(q)\n'
        "rows = [\n  [1, 0, 1, 1],  # first [row]\n  [0, 1, 1, 2],\n]\nG = Matrix(F, rows)\nC = codes.LinearCode(G)\n"
        't0 = time.time()\nd = C.minimum_distance(algorithm="gap")\nprint(f"d = {d}; # {C}", (d - 1) // 2)\n'
        "print('took %.2f s' % (time.time() - t0))\nassert d == 3\n"
        "for w, count in enumerate(C.weight_distribution()):\n    print(w, count)\n",
        {},
        TETRA,
    ),
    (
        "R.<x> = GF(2)[]\nF.<a> = GF(2^3, modulus=x^3+x^2+1)\nG = matrix(F, [[1,0,1,a],[0,1,a^2,a^2+1]])",
        {},
        OTHER_EIGHT,
    ),
    (
        "F = GF(2**3, name='z', modulus=[1,0,1,1]); b = F.gen()\nG = matrix(F, 2, [1,0,1,b, 0,1,b**2,(b+1)**2])",
        {},
        OTHER_EIGHT,
    ),
    (
        "F = GF(8, 'a', modulus=x^3+x^2+1)\n"
        "G = matrix([[1,0,1,F.fetch_int(2)],[0,1,F.fetch_int(4),F.from_integer(5)]])",
        {},
        OTHER_EIGHT,
    ),
    ("MS = MatrixSpace(GF(2), 2, 3)\nG = MS(%s)\nC = LinearCode(G); C\n" % SUM, {}, PARITY),
    ("V = GF(2)^3\nu = V([1,1,0])\nv = vector(GF(2), (0,1,1))\nC = LinearCode(V.subspace([u, v]))\n", {}, PARITY),
    ("C = LinearCode(span(%s, GF(2)))" % SUM, {}, PARITY),
    ("H = matrix(GF(2), %s)\nC = codes.from_parity_check_matrix(H)" % SUM, {}, REPETITION),
    ("H = matrix(GF(2), %s)\nC = LinearCode(H.right_kernel())" % SUM, {}, REPETITION),
    ("H = matrix(GF(2), %s)\nC = LinearCode(H).dual_code()" % SUM, {}, REPETITION),
    ("A = matrix(GF(3), [(1,1),(1,2)])\nG = identity_matrix(GF(3), 2).augment(A)\n", {}, TETRA),
    ("print(LinearCode(matrix(GF(2), %s)).minimum_distance())" % SUM, {}, PARITY),
    (
        "sage: G = matrix(GF(2), [[1,1,0],\n....:   [0,1,1]])\nsage: C = LinearCode(G); C\n"
        "[3, 2] linear code over GF(2)\nsage: G\n[1 1 0]\n[0 1 1]\n",
        {},
        PARITY,
    ),
    ("import numpy as np\nG = np.array(%s, dtype=np.uint8) %% 2\nprint(G.shape)\n" % SUM, {}, PARITY),
    (
        "import galois\nGF = galois.GF(2**3, irreducible_poly='x^3 + x^2 + 1')\nG = GF(%s)\n" % EIGHT_LIST,
        {},
        OTHER_EIGHT,
    ),
    ("GF([[1, 0, 1, 2],\n    [0, 1, 4, 5]], order=2^3)", {}, (4, 2, 3, 8)),
    ("GF([[1, 0, 1, 2],\n    [0, 1, 4, 5]], order=2^3)", {"field": "8 Modulus: x^3+x^2+1"}, OTHER_EIGHT),
    ("GF([[     1, 0, 2α + 2],\n    [     0, 1, 2α]], order=3^2)", {}, (3, 2, 2, 9)),
    ("[[     1      0 2α + 2]\n [     0      1     2α]]", {"field": 9}, (3, 2, 2, 9)),
    (
        "Galois Field:\n  name: GF(2^3)\n  order: 8\n  irreducible_poly: x^3 + x^2 + 1\n[[1 0 1 2]\n [0 1 4 5]]",
        {},
        OTHER_EIGHT,
    ),
    ("static const int G[2][3] = {{1,1,0},{0,1,1}};", TWO, PARITY),
    (f"G = matrix(ZZ, {SUM}).change_ring(GF(2))", {}, PARITY),
    (f"C = LinearCode(matrix(GF(2), {SUM}))\nW = [i for i, c in enumerate(C.spectrum()) if c]", {}, PARITY),
    (f"S = VectorSpace(GF(2), 3).subspace({SUM})\nC = LinearCode(S.basis_matrix())", {}, PARITY),
    # Magma
    (f"C := LinearCode(Matrix(GF(2), {SUM})); <Length(C), Dimension(C)>; Length(C) = 3;", {}, PARITY),
    ("M := KMatrixSpace(GF(2),2,3);\nG := M![1,1,0,0,1,1];\nC := LinearCode(G);\n", {}, PARITY),
    ("V := sub< VectorSpace(GF(2), 3) | [1,1,0],[0,1,1] >;\nC := LinearCode(V);\n", {}, PARITY),
    (
        'SetVerbose("Code", true); SetNthreads(4);\nq := 3; n := 4;\nK := FiniteField(q);\nV := VectorSpace(K, n);\n'
        "a := V![1,0,1,1]; b := V![0,1,1,2];\nC := LinearCode<K, n | a, b>;\nt := Cputime();\n"
        'time d := MinimumWeight(C : Method := "Zimmermann");\nprintf "d = %o, %o words\\n", d, #C;\n'
        "time MinimumWeight(C); CoveringRadius(C); H := ParityCheckMatrix(C); #C;\n"
        'if IsSelfDual(C) then print "yes"; else print "no"; end if;\nassert d eq 3;\nCputime(t);\nquit;\n',
        {},
        TETRA,
    ),
    ("G := Matrix(GF(3), 4, \\[1,0,1,1,0,1,1,2]);", {}, TETRA),
    ("G := RMatrixSpace(GF(3), 2, 4) ! [ 1,0,1,1,\n 0,1,1,2 ];", {}, TETRA),
    ("F<w> := GF(2,2); G := Matrix([[F!1, 0, w], [0, 1, (w+1)^2]]); LinearCode(RowSpace(G));", {}, (3, 2, 2, 4)),
    ("F<w> := GF(4); G := Matrix([[1, 0, w], [0, 1, w^-1]]);", {}, (3, 2, 2, 4)),
    ("> G := Matrix(GF(2), %s);\n> C := LinearCode(G);\n> MinimumWeight(C);\n2\n" % SUM, {}, PARITY),
    # GAP
    ("C := GeneratorMatCode(Z(2)^0*%s, 2);" % SUM, {}, PARITY),
    (
        'LoadPackage("guava");\nH := %s*Z(2);;\nC := CheckMatCode(H, "mine", GF(2));;\n'
        't := Runtime();; Display(C);\nPrint("d = ", MinimumDistance(C), "\\n"); CoveringRadius(C); time;' % SUM,
        {},
        REPETITION,
    ),
    ("H := %s*Z(2); MinimumDistance(CheckMatCode(H, GF(2)));" % SUM, {}, REPETITION),
    ("V := VectorSpace(GF(2), [[1,1,0]*Z(2), [0,1,1]*Z(2)]);", {}, PARITY),
    (
        "gap> G := %s*Z(2);\n[ <a GF2 vector of length 3>, <a GF2 vector of length 3> ]\n"
        "gap> C := GeneratorMatCode(G, GF(2));\na linear [3,2,1..2]1 code defined by generator matrix over GF(2)\n"
        % SUM,
        {},
        PARITY,
    ),
    ("gap> Print(GeneratorMat(C));\n[ [ Z(2)^0, Z(2)^0, Z(2)^0 ] ]", {}, REPETITION),
    # MATLAB and Octave
    (
        "% A code\nclear all; close all; clc\nn = 3; k = 2;\nG = [1 1 0\n     0 1 1];\n"
        "tic; d = gfweight(G), toc\nfprintf('d = %d\\n', d);\n",
        TWO,
        PARITY,
    ),
    (
        "pkg load communications\nm = 3;\nG = gf([1 0 1 2; 0 1 4 5], m, 13)\n[k, n] = size(G);\ndisp(rank(G))\n",
        {},
        OTHER_EIGHT,
    ),
    ("A = [1, 0, ...\n 1, 2;\n 0, 1, 4, 5];\n%{\nA = [1 1];\n%}\nA = gf(A, 3, 'D^3+D^2+1');\n", {}, OTHER_EIGHT),
    ("My code\n-------\nG = [1 1 0; 0 1 1];\n", TWO, PARITY),
    ("Generator matrix;;\nG = [1 1 | 0; 0 1 | 1];\n", TWO, PARITY),
    ("LinearCode<GF(2), 3 | [1,1\n,0], [0,1,1]>", {}, PARITY),
    ("[[GF(2) | 1,1,0], [GF(2) | 0,1,1]]", {}, PARITY),
    ("G = [1,1,0\n0,1,1];\n", TWO, PARITY),
    ("G = gf([1 0 1 2; 0 1 4 5], 3);", {}, (4, 2, 3, 8)),
    # MATLAB's modulus for GF(64) is x^6+x+1, so 32 * 2 = 3.
    ("G = gf([1 0 1 2; 0 1 32 3], 6);", {}, (4, 2, 2, 64)),
    ("G = gf([[1 1 0]; [0 1 1]]);\nmsg = [1 0];\nc = msg * G;\n", {}, PARITY),
    ("function G = tetra()\nG = [eye(2), [1 1; 1 -1]];\nend\n", {"field": 3}, TETRA),
    ("H = ldpcQuasiCyclicMatrix(3, [0 0; 0 1]);", {}, (6, 1, 6, 2)),
    # Other notations and formats
    ("0x01 0x00 0x1d\n0x00 0x01 0xFF\n", {"field": 256}, (3, 2, 2, 256)),
    ("G = [[0x01, 0x00, 0x1d], [0x00, 0x01, 0xff]]", {"field": 256}, (3, 2, 2, 256)),
    ("# entries in hex\n01 00 10\n00 01 20\n", {"field": 64}, (3, 2, 2, 64)),
    ("ff ab cd\nde 00 01\n", {"field": 256, "entries": "hex"}, (3, 2, 2, 256)),
    ("10af\n01bc\n", {"field": 16, "entries": "hex"}, (4, 2, 3, 16)),
    ("0 -1 0 1\n-1 0 2 3\n", Q8 | {"entries": "exponents"}, (4, 2, 2, 8)),
    ("2 2 3\n\n0 0\n0 1\n", {"name": "base.qc"}, (6, 1, 6, 2)),
    ("4 2 3\n0 0 -1 0\n0 1 0 -1\n", {}, (12, 6, 3, 2)),
    ("0 0 -1 0\n0 1 0 -1\n", {"lift": 3}, (12, 6, 3, 2)),
    ("# Z = 3\n0 0 -1 0\n0 1 0 -1\n", {}, (12, 6, 3, 2)),
    ('{"lifting_size": 3, "base_matrix": [[0,0,-1,0],[0,1,0,-1]]}', {}, (12, 6, 3, 2)),
    ("1 1 7\n0&1&3\n", {"name": "a.qc"}, (7, 3, 4, 2)),
    ("3 2\n2 2\n1\n1 2\n2\n", {"name": "a.alist"}, REPETITION),
    ("3 2\n2 2\n1 0\n1 2\n2 0\n1 2\n2 3\n", {"name": "a.alist"}, REPETITION),
    ("3 2\n2 2\n1 2 1\n2 2\n1\n1 2\n2\n", {}, REPETITION),
    ("3 2\n2 2\n1 2 1\n2 2\n1 2\n2 3\n", {}, REPETITION),
    ("1 3\n3 1\n3\n1 1 1\n1 2 3\n1\n1\n1\n", {"transpose": True}, PARITY),
    ("3 1 4\n1 3\n1 1 1\n3\n1 1\n1 2\n1 3\n1 1 2 2 3 3\n", {}, (3, 2, 2, 4)),
    ("3 1 64\n1 3\n1 1 1\n3\n1 0\n1 62\n1 7\n1 0 2 62 3 7\n", {}, (3, 2, 2, 64)),
    ("3 1\n1 3\n1 1 1\n3\n1 1\n1 2\n1 4\n1 1 2 2 3 4\n", {"field": 5}, (3, 2, 2, 5)),
    ("3 1 4\n1 1 1\n3\n1 0 2 1 3 2\n", {"name": "a.alist"}, (3, 2, 2, 4)),
    ("1 0\n0 1\n1 1\n1 2\n", {"field": 256, "transpose": True}, (4, 2, 3, 256)),
    (MTX + MTX_SUM, {"name": "checks_H.mtx", "parity_check": True}, REPETITION),
    (MTX + "% a code over GF(3)\n" + MTX_SUM, {}, (3, 2, 2, 3)),
]

# The outcome is (n, k, d, q) and the pattern of the warning.
WARNED = [
    *(
        (f"{name} = {SUM}", TWO, (PARITY, "--parity-check"))
        for name in ("Hx", "h", "parity_check_matrix", "pcm", "H_1")
    ),
    *(
        (f"{title}\n{ROWS}", TWO, (PARITY, "--parity-check"))
        for title in (
            *("Hx =", "h =", "# name: H", "H:", "> ParityCheckMatrix(C);", "ParityCheckMatrix(C)", "CheckMat(C)"),
            *("gap> Display(CheckMat(C));", "sage: C.parity_check_matrix()", "Check matrix", "# the matrix H"),
            *("# [3,1,3]", "k = 1", "(3,1) repetition code", "3 1"),
        )
    ),
    *(
        (ROWS, TWO | {"name": name}, (PARITY, "--parity-check"))
        for name in ("H.txt", "code_pcm.csv", "Hmatrix3.dat", "parityCheck.txt")
    ),
    (MTX + MTX_SUM, {"name": "checks_H.mtx"}, (PARITY, "--parity-check")),
    (MTX + "% parity-check matrix\n" + MTX_SUM, {}, (PARITY, "--parity-check")),
    ("H := Matrix(GF(2), %s); C := LinearCode(H);" % SUM, {}, (PARITY, "--parity-check")),
    ('{"q": 2, "k": 1, "matrix": %s}' % SUM, {}, (PARITY, "--parity-check")),
    ('{"q": 2, "type": "parity_check", "matrix": %s}' % SUM, {}, (PARITY, "--parity-check")),
    ("3 1\n1 3\n1 1 1\n3\n1\n1\n1\n1 2 3\n", {"name": "gen_matrix.alist"}, (PARITY, "--generator")),
    ("1 0\n0 1\n1 1\n1 2\n", {"field": 256}, ((2, 2, 1, 256), "--transpose")),
    ("1 3\n3 1\n3\n1 1 1\n1 2 3\n1\n1\n1\n", {}, ((1, 0, 0, 2), "--transpose")),
    ("# [4,2] code\n1 0\n0 1\n1 1\n1 2\n", {"field": 3}, ((2, 2, 1, 3), "--transpose")),
    ("# k = 3\n110\n011\n101\n", TWO, (PARITY, "dependent")),
    ("# from the [24,12,8] code\n" + ROWS, TWO, (PARITY, "24")),
    ("# subfield subcode of a code over GF(16)\n" + ROWS, TWO, (PARITY, r"GF\(16\)")),
    ("# field: the usual one\n" + ROWS, TWO, (PARITY, "not understood")),
    ('{"q": 2, "field_basis": "normal", "G": %s}' % SUM, {}, (PARITY, "not understood")),
    ("# x^3+x^2+1\n" + EIGHT, Q8, ((4, 2, 3, 8), "--modulus")),
    ("# entries are exponents\n" + EIGHT, Q8, ((4, 2, 3, 8), "--entries")),
    (ROWS, TWO | {"name": "code_gf4.txt"}, (PARITY, r"GF\(2\)")),
    ("1 2 3\n", FOUR | {"name": "octacode_Z4.txt"}, ((3, 1, 3, 4), "ring")),
    ("# Lee distance 4\n1 2 3\n", FOUR, ((3, 1, 3, 4), "ring")),
    (
        "F<w> := GF(4); C := LinearCode<F,1|[w]>;\nD := SubcodeWordsOfWeight(C, 1); MinimumWeight(D);",
        {},
        ((1, 1, 1, 4), "asks"),
    ),
    ("# an additive code\n" + ROWS, TWO, (PARITY, "--symbol-size")),
    (FIVE_QUBITS, TWO, ((10, 4, 4, 2), "classical")),
    ("The [[5,1,3]] code\n" + FIVE_QUBITS.replace("|", ""), TWO, ((10, 4, 4, 2), "classical")),
    (MTX + "% [[3,1,1]]\n" + MTX_SUM, {}, (PARITY, "classical")),
    ('{"q": 2, "n": 3, "k": 1, "stabilizers": %s}' % SUM, {}, (PARITY, "classical")),
    ("1000\n0100\n\n0010\n0001\n", TWO, ((4, 4, 1, 2), "one matrix")),
    ('{"q": 2, "G": %s, "H": [[1,0,1]]}' % SUM, {}, (PARITY, "also has")),
    ("01 00 1d\n00 01 ff\n", {"field": 256}, ((3, 2, 2, 256), "hexadecimal")),
    ("ff ab cd\n00 01 1d\n", {"field": 256}, ((3, 2, 2, 256), "hexadecimal")),
    ("3 1 8\n1 3\n1 1 1\n3\n1 1\n1 2\n1 3\n1 1 2 2 3 3\n", {}, ((3, 2, 2, 8), "--entries")),
    ("2 2 3\n0 0\n0 1\n0 1\n", {"name": "a.qc"}, ((6, 1, 6, 2), "puncturing")),
    ("C := LinearCode(Matrix(GF(2), %s));\nMinimumWeight(ExtendCode(C));" % SUM, {}, (PARITY, "line 2 asks")),
    ("C = LinearCode(matrix(GF(2), %s))\nprint(C.dual_code().minimum_distance())" % SUM, {}, (PARITY, "line 2 asks")),
]

_MAGMA = "G := Matrix(GF(2), %s);\nC := LinearCode(G);\n" % SUM
_SAGE = "G = matrix(GF(2), %s)\nC = LinearCode(G)\n" % SUM
_MATLAB = "G = [1 1 0; 0 1 1];\nn = 3;\n"

# The outcome is the pattern of the error.
REFUSED = [
    ('{"field_order": 3, "generator_matrix": %s}' % SUM, TWO, r"field_order.*GF\(3\), not GF\(2\)"),
    ('{"q": 2, "k": 3, "matrix": [[1,1,0,0,0]]}', {}, '"k" is 3'),
    ('{"q": 2, "k": 1, "generator": [[1,1,0,0],[0,0,1,1]]}', {}, '"k" is 1'),
    ('{"q": 2, "k": 2, "generator": [[1,1,1]]}', {}, '"k" is 2'),
    ('{"q": 2, "length": 4, "H": %s}' % SUM, {}, '"length" is 4'),
    ('{"q": 8, "irreducible_poly": [1,1,0,1], "G": %s}' % EIGHT_LIST, {}, "--modulus"),
    ('{"ring": "Z4", "G": [[1,2]]}', FOUR, "ring"),
    ("# over GF(3)\n" + ROWS, TWO, r"line 1 .*GF\(3\), not GF\(2\)"),
    ("# primitive polynomial x^3+x^2+1\n" + EIGHT, {"field": "8 Modulus: x^3+x+1"}, "line 1.*modulus"),
    ("# modulus x^4+x+1\n" + EIGHT, Q8, "line 1.*degree 3"),
    ("Hamming [7,4,3] code\n" + ROWS, TWO, "line 1.*3 entries"),
    ("[4, 3, 2] Linear Code over GF(2)\nGenerator matrix:\n[1 0 0 1]\n", {}, "dimension 1"),
    (OCTAVE.format("G", 3, ROWS), TWO, "has 2 rows"),
    *(
        (f"{title}\n[1 2 3]\n", FOUR, "ring")
        for title in (
            "(3, 4, 3) Linear Code over IntegerRing(4)",
            "# a Z4-linear code",
            "Code over Z_4",
            "# entries mod 4",
        )
    ),
    ("matrix over Integers mod 4:\n[ [ 1, 2 ] ]", FOUR, "ring"),
    ("G = matrix(Zmod(4), [[1,2]])", FOUR, "ring"),
    ("XZZXI\nIXZZX\n", TWO, "quantum"),
    ("# name: G\n1 1 1\n\n# name: H\n" + ROWS, TWO, r"1: G \(line 2\), 2: H \(line 5\).*--matrix"),
    ("1 1 1\n\n" + ROWS, TWO, "line 3: a second matrix"),
    ("11000\n10100\n\n00011\n10001\n", TWO, "second matrix.*joined"),
    ("# code 1\n11000\n# code 2\n00111\n", TWO, "second matrix"),
    ("110\n011\n---\n111\n", TWO, "second matrix"),
    (_SAGE + "B = [list(row)[:2] for row in G]", {}, "line 3"),
    ("G = 11000\nH = 00111\n", TWO, "second matrix"),
    ("110\n011\n\n1100\n0011\n", TWO, "second matrix"),
    ("G = [1 1 1];\nH = [1 1 0; 0 1 1];\n", TWO, "second matrix"),
    ("[%s, %s]" % (SUM, SUM), TWO, "second matrix"),
    ('{"Hx": %s, "Hz": [[1,1,1]]}' % SUM, TWO, "second matrix"),
    (2 * (MTX + MTX_SUM), {}, "line 7: a second matrix"),
    (ROWS, TWO | {"matrix": 2}, "no matrix is called '2'"),
    ("Columns 1 through 2\n1 1\n0 1\nColumns 4 through 5\n1 1\n0 1\n", TWO, "line 5: .*from 3"),
    ("[[1, 0, ..., 1],\n [0, 1, ..., 1]]", TWO, "leaves out"),
    ("0 5 -1 7\n3 -1 0 0\n", {}, "--lift"),
    ("0 5 -1 7\n3 -1 0 0\n", TWO, "--lift"),
    ("0 5 -1 7\n3 -1 0 0\n", {"name": "a.qc"}, "--lift"),
    ("2 1 999999999\n0 0\n", {"name": "a.qc"}, "limit"),
    ("3 2\n2 2\n1 2 1\n2 2\n1\n1 2\n1\n", {}, "disagree with its weights"),
    (ADDITIVE, FOUR | {"additive": True, "parity_check": True}, "inner product"),
    (b"MATLAB 5.0 MAT-file, Platform", TWO, "MAT-file"),
    ("G = eye(60000);", TWO, "limit"),
    ("n = 9^9^9\nG = [[1]]", TWO, "limit"),
    ("G = [1 1];\n" + "".join(f"A{i + 1} = [A{i} A{i}];\n".replace("A0", "G") for i in range(40)), TWO, "limit"),
    *(
        (_MAGMA + statement, {}, "line 3")
        for statement in (
            *(
                "C := ExtendCode(C);",
                "D := PunctureCode(C, 1);",
                "C := Dual(C);",
                "G[1,1] := 0;",
                "SwapColumns(~G, 1, 2);",
            ),
            *('load "other.m";', "for i in [1..2] do C := Dual(C); end for;", "G +:= G;", "Print(Remove(G));"),
            *("time C := ShortenCode(C, 1);", "C := GeneratorMatrix(C);", "G := VerticalJoin(G, G);"),
        )
    ),
    *(
        (_SAGE + statement, {}, "line 3")
        for statement in (
            *("G[0, 0] = 0", "G.swap_columns(0, 1)", "print(G.rescale_row(0, 0))", "C = C.punctured([0])", "G = G.T"),
            *("G = G[:1]", "G2 = G[:, 1:]", "G *= 0", "exec('G = 0')", "if n: C = C.dual_code()", "del C"),
        )
    ),
    *(
        (_MATLAB + statement, TWO, "line 3")
        for statement in (
            "G(1,2) = 0;",
            "G = G';",
            "G(:,1) = [];",
            "G = [G; 1 0 0];",
            "B = G(:, 1:2);",
            "G = mod(G + 1, 2);",
            "G = gen2par(G);",
        )
    ),
    ("G = [1 1 0];\nH = [1 0 1];\nG = [G; H];\nG(1) = 0", TWO, "line [34]"),
]
