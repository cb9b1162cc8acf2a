# Puts the library image (wam/emulator/image/image.h) into an object file.
        .section .rodata
        .balign 8
        .globl fido_library_image
        .hidden fido_library_image
fido_library_image:
        .incbin "library.image"
        .section .note.GNU-stack, "", %progbits
