package dev.nadir;

/** The formulas for β in the conjugate gradient direction d₊ = −g₊ + β·d, with y = g₊ − g. */
public enum Beta {
    /** Fletcher–Reeves: ‖g₊‖²/‖g‖². */
    FR,
    /** Polak–Ribière–Polyak: g₊ᵀy/‖g‖². */
    PRP,
    /** Hestenes–Stiefel: g₊ᵀy/dᵀy. */
    HS,
    /** Conjugate descent: ‖g₊‖²/(−dᵀg). */
    CD,
    /** Liu–Storey: g₊ᵀy/(−dᵀg). */
    LS,
    /** Dai–Yuan: ‖g₊‖²/dᵀy. */
    DY,
    /** Daniel: g₊ᵀHd/dᵀHd, with H at the previous point. */
    DANIEL,
    /** Hager–Zhang: (y − 2d‖y‖²/dᵀy)ᵀg₊/dᵀy. */
    HZ,
    /** max(0, PRP). */
    PRP_PLUS,
    /** max(0, min(PRP, FR)). */
    PRP_FR
}
