#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0
"""Slide an image in with pygame, until Ctrl-C.  usage: game.py IMAGE"""

import sys

import pygame  # type: ignore

pygame.display.init()
screen = pygame.display.set_mode((0, 0), pygame.FULLSCREEN)
pygame.mouse.set_visible(False)
image = pygame.image.load(sys.argv[1])

x = screen.get_width()
clock = pygame.time.Clock()
while not pygame.event.get(pygame.QUIT):
    x = max(x - 32, 0)
    screen.fill("black")
    screen.blit(image, (x, 0))
    pygame.display.flip()
    clock.tick(20)
