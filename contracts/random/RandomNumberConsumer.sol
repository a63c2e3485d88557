// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {Ownable} from "@openzeppelin/contracts/access/Ownable.sol";
import {VrfConsumer, VrfSettings} from "./VrfConsumer.sol";

/// @notice A plain consumer: its owner asks for words, and anyone can read them.
contract RandomNumberConsumer is VrfConsumer, Ownable {
    uint256 private constant GAS_PER_WORD = 23_000;
    uint256 private constant GAS_BESIDES_WORDS = 35_000;

    uint32 public immutable CALLBACK_GAS_LIMIT;
    uint32 public immutable NUM_WORDS;

    /// @notice The newest request, under the name that Chainlink's guides use.
    uint256 public s_requestId; // solhint-disable-line var-name-mixedcase
    mapping(uint256 requestId => uint256[]) private _words;

    event ReturnedRandomness(uint256[] randomWords);

    error CallbackGasTooLow(uint256 given, uint256 needed);

    constructor(
        VrfSettings memory settings,
        uint32 callbackGasLimit,
        uint32 numWords,
        address owner_
    ) VrfConsumer(settings) Ownable(owner_) {
        uint256 needed = GAS_BESIDES_WORDS + GAS_PER_WORD * numWords;
        if (callbackGasLimit < needed) revert CallbackGasTooLow(callbackGasLimit, needed);
        CALLBACK_GAS_LIMIT = callbackGasLimit;
        NUM_WORDS = numWords;
    }

    function requestRandomWords() external onlyOwner returns (uint256) {
        return s_requestId = _requestRandomWords(CALLBACK_GAS_LIMIT, NUM_WORDS);
    }

    /// @notice One of the newest request's words. Reverts until it is answered.
    // solhint-disable-next-line func-name-mixedcase
    function s_randomWords(uint256 index) external view returns (uint256) {
        return _words[s_requestId][index];
    }

    /// @notice Empty until the request is answered.
    function wordsOf(uint256 requestId) external view returns (uint256[] memory) {
        return _words[requestId];
    }

    function _fulfillRandomWords(uint256 requestId, uint256[] calldata randomWords) internal override {
        _words[requestId] = randomWords;
        emit ReturnedRandomness(randomWords);
    }
}
