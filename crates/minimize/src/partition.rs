//! A partition of states that can be split in time linear in the states marked.

use automaton::{filled, make_room};

/// Blocks as ranges of one array, with the marked states of each at its front.
pub(crate) struct Partition {
    states: Vec<u32>,
    places: Vec<Place>,
    blocks: Vec<Block>,
    touched: Vec<u32>,
    /// The blocks that have not split the others yet.
    waiting: Vec<u32>,
}

#[derive(Clone, Copy)]
struct Place {
    block: u32,
    index: u32,
}

#[derive(Clone, Copy, Default)]
struct Block {
    start: u32,
    unmarked: u32,
    end: u32,
}

impl Partition {
    /// `class_of` numbers the blocks densely.
    pub fn new(class_of: &[u32]) -> Self {
        let mut blocks =
            vec![Block::default(); class_of.iter().max().map_or(0, |&last| last as usize + 1)];
        for &class in class_of {
            blocks[class as usize].end += 1;
        }
        let mut start = 0;
        for block in &mut blocks {
            start += std::mem::replace(block, Block { start, unmarked: start, end: start }).end;
        }
        let mut states = filled(0, class_of.len());
        let more = class_of.len() - blocks.len();
        make_room(&mut blocks, more);
        let place = |(state, &block): (u32, &u32)| {
            let index = blocks[block as usize].end;
            blocks[block as usize].end += 1;
            states[index as usize] = state;
            Place { block, index }
        };
        let mut places = Vec::new();
        make_room(&mut places, class_of.len());
        places.extend((0..).zip(class_of).map(place));
        let waiting = (0..blocks.len() as u32).collect();
        Self { states, places, blocks, touched: Vec::new(), waiting }
    }

    /// The newest blocks go first: they are small, and split their elders before those are read.
    #[inline]
    pub fn next_splitter(&mut self) -> Option<usize> {
        // Once every state is alone, nothing can split.
        let block = self.waiting.pop()?;
        (self.blocks.len() < self.states.len()).then_some(block as usize)
    }

    #[inline]
    pub fn members(&self, block: usize) -> &[u32] {
        let Block { start, end, .. } = self.blocks[block];
        &self.states[start as usize..end as usize]
    }

    /// Whether `state` is alone in its block, which can then never split.
    #[inline]
    pub fn is_alone(&self, state: u32) -> bool {
        let block = self.blocks[self.places[state as usize].block as usize];
        block.end - block.start == 1
    }

    pub fn class_of(&self) -> Vec<u32> {
        self.places.iter().map(|place| place.block).collect()
    }

    #[inline]
    pub fn mark(&mut self, state: u32) {
        let place = self.places[state as usize];
        let block = &mut self.blocks[place.block as usize];
        if place.index < block.unmarked {
            return;
        }
        if block.unmarked == block.start {
            self.touched.push(place.block);
        }
        let other = self.states[block.unmarked as usize];
        self.states.swap(place.index as usize, block.unmarked as usize);
        self.places[other as usize].index = place.index;
        self.places[state as usize].index = block.unmarked;
        block.unmarked += 1;
    }

    /// Parts the marked states of each block from the others. The smaller part is the new block.
    #[inline]
    pub fn split(&mut self) {
        while let Some(old) = self.touched.pop() {
            let Block { start, unmarked: middle, end } = self.blocks[old as usize];
            let whole = |(start, end)| Block { start, unmarked: start, end };
            let (front, back) = ((start, middle), (middle, end));
            let (small, large) =
                if middle - start <= end - middle { (front, back) } else { (back, front) };
            self.blocks[old as usize] = whole(large);
            if small.0 < small.1 {
                let block = self.blocks.len() as u32;
                self.blocks.push(whole(small));
                self.waiting.push(block);
                for &state in self.states[small.0 as usize..small.1 as usize].iter() {
                    self.places[state as usize].block = block;
                }
            }
        }
    }
}
