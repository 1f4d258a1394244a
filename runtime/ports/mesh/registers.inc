/* Applies `ld` or `sd` to the registers that a frame keeps under their own number. */
        .macro  each_register operation, base
        .irp    n, 1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23,24,25,29,30,31
        \operation $\n, 8 * \n(\base)
        .endr
        .endm

        .macro  save_frame base
        each_register sd, \base
        mflo    $1
        sd      $1, 8 * MAMBA_FRAME_LO(\base)
        mfhi    $1
        sd      $1, 8 * MAMBA_FRAME_HI(\base)
        .endm

        .macro  load_frame base
        ld      $1, 8 * MAMBA_FRAME_LO(\base)
        mtlo    $1
        ld      $1, 8 * MAMBA_FRAME_HI(\base)
        mthi    $1
        each_register ld, \base
        .endm
