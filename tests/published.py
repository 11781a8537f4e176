"""Codes from the literature: each one's recipe, n, k, and d if that is exact and quick to prove."""

PAPERS = {
    "Bravyi et al., arXiv:2308.07915": [
        ("bicycle l=6 m=6 'a=x^3+y+y^2' 'b=y^3+x+x^2'", 72, 12, 6),
        ("bicycle l=15 m=3 'a=x^9+y+y^2' 'b=1+x^2+x^7'", 90, 8, 10),
        ("bicycle l=9 m=6 'a=x^3+y+y^2' 'b=y^3+x+x^2'", 108, 8, 10),
        ("bicycle l=12 m=6 'a=x^3+y+y^2' 'b=y^3+x+x^2'", 144, 12, 12),
        ("bicycle l=12 m=12 'a=x^3+y^2+y^7' 'b=y^3+x+x^2'", 288, 12, None),
        ("bicycle l=21 m=18 'a=x^3+y^10+y^17' 'b=y^5+x^3+x^19'", 756, 16, None),
    ],
    "Wang and Mueller, arXiv:2408.10001": [
        ("bicycle l=5 m=15 'a=1+y^6+y^8' 'b=y^5+x+x^4'", 150, 16, 8),
        ("product l=35 'a=1+x+x^5' 'b=1+x+x^12'", 70, 6, 8),
    ],
    "Eberhardt and Steffan, arXiv:2407.03973": [
        ("bicycle l=8 m=8 'a=x^2+y+y^3+y^4' 'b=y^2+x+x^3+x^4'", 128, 14, 12),
    ],
    "Voss et al., arXiv:2406.19151": [
        ("bicycle l=3 m=5 'a=x+x^4y^4' 'b=x+y^2+x^2y^2'", 30, 4, 5),
    ],
    "Liang et al., arXiv:2503.03827": [
        ("bicycle l=2 m=3 twist=1 a=1+x+xy b=1+y+xy", 12, 4, 2),
        ("bicycle l=2 m=7 twist=3 'a=1+x+x^-1y' b=1+y+xy", 28, 6, 4),
        ("bicycle l=1 m=31 twist=13 'a=1+x+x^-1y' 'b=1+y+x^-1y^-1'", 62, 10, 6),
        ("bicycle l=3 m=15 twist=-6 'a=1+x+x^-1y^-3' 'b=1+y+x^3y^-1'", 90, 8, 10),
        ("bicycle l=6 m=10 twist=4 'a=1+x+x^-2y' 'b=1+y+xy^2'", 120, 8, 12),
        ("bicycle l=1 m=73 twist=16 'a=1+x+y^2' 'b=1+y+x^-4y'", 146, 18, 4),
        ("bicycle l=5 m=34 twist=-7 'a=1+x+y^-4' 'b=1+y+x^4'", 340, 16, None),
    ],
    "Lin and Pryadko, arXiv:2306.16400": [
        ("bicycle l=4 m=2 a=1+y 'b=1+x+y+x^2+yx+x^2'", 16, 8, 2),
        ("bicycle l=14 m=2 'a=1+x^8' 'b=1+x^7+y+x^8+x^9+yx^4'", 56, 8, 7),
        ("product group=semidirect:8,2,7 'a=1+x^2' 'b=1+yx^5+yx^4+x^2+yx^7+yx^6'", 32, 8, 4),
        ("product group=semidirect:15,2,14 'a=1+x^5' 'b=1+yx^13+x^5+x^12+yx^3+x^2'", 60, 20, 3),
        ("product 'group=<x,y | x^3,y^2,yxyxyx>' 'a=1+x+y+x^-1yx' b=1+x+y+yx", 24, 5, None),
        (
            "product 'group=<x,y | x^3,y^3,y^-1xy^-1x>' 'a=1+x+x^-1y+y' 'b=1+x+x^-1y+y^-1x^-1'",
            24,
            11,
            None,
        ),
        (
            (
                "product 'group=<x,y | x^3,y^3,yxyxyx,yx^-1yx^-1yx^-1>' 'a=1+x+y^-1x^-1y'"
                " 'b=1+x+y+x^-1yx+y^-1x^-1y'"
            ),
            54,
            12,
            None,
        ),
        (
            (
                "product 'group=<x,y | x^12,y^8,yx^2y^-1x^2,y^3x^-1y^-1x^-1>' 'a=1+x^-2yx+x'"
                " 'b=1+x^-2y^2+x^5y^2'"
            ),
            192,
            12,
            None,
        ),
        ("product group=semidirect:15,4,4 'a=1+x^6+x^13y^2' 'b=1+y+x^10y^2+x^11'", 120, 8, None),
        ("product group=semidirect:21,3,4 'a=1+x+x^17' 'b=1+y+x^15+x^2+xy^2'", 126, 20, None),
    ],
    "Aydin et al., arXiv:2606.17268": [
        (
            "product group=semidirect:21,4,8 'a=1+y+x^15+x^11y' 'b=1+x^7+x^8y^2+x^17y^2'",
            168,
            20,
            None,
        ),
    ],
    "Bhardwaj et al., arXiv:2607.28795": [
        (
            (
                "product group=semidirect:5,20,3 'a=y^2+x^2y^18+x^4y^19,1+x^2y^19+x^4y^13'"
                " 'b=x^2y^10+xy^17+x^3y^8;1+x^3y^5+x^4y^3'"
            ),
            500,
            100,
            None,
        ),
    ],
    "Panteleev and Kalachev, arXiv:1904.02703": [
        ("product l=24 'a=1+x^2+x^8+x^15' 'b=1+x^2+x^12+x^17'", 48, 6, 8),
        ("product group=8x8x8 a=1+x+y+z b=1+xy+xz+yz", 1024, 30, None),
    ],
    "Raveendran et al., arXiv:2111.07029": [
        (
            "product l=7 'a=1,1,1,1;1,x,x^2,x^5;1,x^6,x^3,x' 'b=1,1,1;1,x^6,x;1,x^5,x^4;1,x^2,x^6'",
            175,
            19,
            None,
        ),
    ],
    "Scruby et al., arXiv:2406.14445": [
        (
            "product l=5 'a=x^3,x^2,x;x^4,x,x^4;x,x^2,x^3' 'b=x^3,x^3,1;x,1,x;x^4,x^2,1'",
            90,
            8,
            None,
        ),
    ],
    "Old et al., arXiv:2401.02911": [
        ("product l=4 'a=1,1+x,0;0,1,1+x' 'b=1,0;1+x^-1,1;0,1+x^-1'", 52, 4, 4),
    ],
    "Tiew and Breuckmann, arXiv:2411.03302": [
        ("product 'group=<x,y | x^12,x^3y^-3,xyx^-1y^-1>' 'a=1+x+x^5' 'b=1+y+y^8'", 72, 8, 8),
    ],
    "Pecorari et al., arXiv:2404.13010": [
        (
            "product l=1 'a=1,1,1,0,0;0,1,1,1,0;0,0,1,1,1' 'b=1,0,0;1,1,0;1,1,1;0,1,1;0,0,1'",
            34,
            4,
            3,
        ),
    ],
}
