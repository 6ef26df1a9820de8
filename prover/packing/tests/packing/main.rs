//! Users' packings, through the library.

mod accounted;
mod arrays;
mod circles;
mod forms;
mod layouts;
mod limits;
