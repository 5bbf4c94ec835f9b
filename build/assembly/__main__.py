import argparse

from assembly import build_site

argparse.ArgumentParser(prog="tasks.py site", description="Build dist/site.").parse_args()
print(f"The site is in {build_site()}")
